const SCHEME = /^[a-z][a-z0-9+.-]{0,20}:\/\//i;
const HOST_NAME = /^(?:[a-z0-9_*-]{1,63}\.){0,12}[a-z0-9_-]{1,63}$|^\[[0-9a-f:]+\]$/;
const LOCAL_HOST = /^(?:localhost|127(?:\.\d+){3}|0\.0\.0\.0|\[::1?\]|host\.docker\.internal)$|\.localhost$/;
const UNKNOWN_PART = /…|\$\w+/g;

/** `https://.../install.sh` only illustrates a URL. */
export const hasScheme = (text: string): boolean => SCHEME.test(text) && !/^\w{1,20}:\/\/\.{3}/.test(text);

/** The host as a client would resolve it, with `*` for a subdomain chosen at run time. Null when it is not known. */
export function hostOf(url: string): string | null {
  const authority = url.replace(SCHEME, '').split(/[/?#]/, 1)[0] ?? '';
  const name = authority
    .slice(authority.lastIndexOf('@') + 1, 2000)
    .replace(UNKNOWN_PART, '*')
    .replace(/:[\d*]*$/, '')
    // In `https://api.example.com$path`, the unknown part is most likely a path.
    .replace(/(?<=[a-z])\*{1,9}$/i, '')
    .replace(/\.$/, '');
  const host = name.includes('*') ? name.toLowerCase() : parseUrl(`http://${name}`)?.hostname;
  return host && HOST_NAME.test(host) && !/\*[^.]*\.[^.]+$/.test(host) ? host : null;
}

export const isLocalUrl = (url: string): boolean => LOCAL_HOST.test(hostOf(url) ?? '');

/** A name without a dot is a placeholder, or a neighbour on the user's own network. */
export function remoteHostOf(url: string): string | null {
  const host = hostOf(url);
  return host && /[.:]/.test(host) && !LOCAL_HOST.test(host) ? host : null;
}

/** Whether the host is an IP address, in whichever notation, other than the machine's own. */
export const isBareAddress = (url: string): boolean => /^(?:[\d.]+|\[.+\])$/.test(remoteHostOf(url) ?? '');

const PRIVATE_NETWORK = /^(?:10|192\.168|172\.(?:1[6-9]|2\d|3[01])|169\.254|255)\./;

export const isPublicAddress = (url: string): boolean => isBareAddress(url) && !PRIVATE_NETWORK.test(hostOf(url) ?? '');

const INTERNAL_NAME = /\.(?:local|localdomain|internal|lan|corp|home|svc|test)$/;

/** Whether the host is named, and lies beyond the user's own network. */
export function isOnInternet(url: string): boolean {
  const host = remoteHostOf(url);
  return !!host && (isBareAddress(url) ? isPublicAddress(url) : !INTERNAL_NAME.test(host));
}

/** Backslashes, which may be doubled, a host with a dot, WebDAV's `@SSL@443`, and a path. */
const SHARE_PATH = /(?<![\w\\])\\{2,4}([\w-]{1,63}(?:\.[\w-]{1,63}){1,8})(?:@\w{1,5}){0,2}(\\[^\s"',]{1,300})/;

/** The address of the first file in a text that lies on an outside Windows share, as `\\files.example\pub\a.exe` does. */
export function shareIn(text: string): string | undefined {
  const [, host, path = ''] = SHARE_PATH.exec(text) ?? [];
  return host && isOnInternet(host) ? `smb://${host}${path.replace(/\\+/g, '/')}` : undefined;
}

/** The ports of SSH, Remote Desktop, VNC, Docker, debuggers and notebooks, through which commands can be run. */
export const LOGIN_PORTS: readonly string[] = ['22', '3389', '5900', '2375', '9222', '9229', '8888'];

const EVERY_INTERFACE =
  /["'](?:0\.0\.0\.0|::)["':]|\(\(["']{2}, ?\w|Serve\(":\d|\.listen\([^,()]{1,60}(?:\)|, ?(?:\(|function))|WebSocketServer\(\{ ?port[^,}]{0,40}\}|http:\/\/[+*]:|\$_(?:GET|POST|REQUEST)\b/;

/** Whether code starts a server that other machines can reach. Node's does when it is given only a port, and PHP is put on one. */
export const listensEverywhere = (code: string): boolean => EVERY_INTERFACE.test(code);

export const isWithinDomain = (host: string, domain: string): boolean => host === domain || host.endsWith(`.${domain}`);

export const isWithinAny = (host: string, domains: readonly string[]): boolean =>
  domains.some((domain) => isWithinDomain(host, domain));

/** The host and the path of a URL that is written so plainly that every client reads it the same way. */
export function plainAddressOf(url: string): string | null {
  const address = /^https:\/\/([\w.-]+(?:\/[\w./$…+-]*)?)(?:\?[\w=&.-]*)?$/i.exec(url.slice(0, 2000))?.[1];
  return address && url.length < 2000 && !address.includes('..') ? address.toLowerCase().replace(/\/$/, '') : null;
}

function parseUrl(url: string): URL | null {
  return URL.canParse(url) ? new URL(url) : null;
}
