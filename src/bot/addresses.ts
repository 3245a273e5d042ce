import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ReviewError } from '../text/errors.js';

export const WEBHOOK_PATH = '/webhook';

/** Where the pages are, for github.com, `SUBDOMAIN.ghe.com` and Enterprise Server. */
export function webUrlOf(apiUrl: string): string {
  const { protocol, host, pathname } = new URL(apiUrl);
  return `${protocol}//${pathname === '/' ? host.replace(/^api\./, '') : host}`;
}

/** Resolves to the server's address. `settings` names what to change when it cannot listen. */
export async function listen(server: Server, host: string, port: number, settings: string): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (failure) {
    const { code = 'error' } = failure as NodeJS.ErrnoException;
    throw new ReviewError(`Cannot listen on port ${port} (${code}). Check ${settings}.`);
  }
  const bound = server.address() as AddressInfo;
  return `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}`;
}
