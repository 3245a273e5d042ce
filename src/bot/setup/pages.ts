import type { Answer } from '../server.js';
import { PERMISSIONS } from './manifest.js';

const STYLE = `
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
  main { max-width: 40rem; margin: 4rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
  th, td { padding: 0.2rem 1.5rem 0.2rem 0; text-align: left; }
  button { margin-top: 1.5rem; padding: 0.6rem 1.2rem; border: 0; border-radius: 6px; background: #1f7a37; color: #fff; font: inherit; cursor: pointer; }
`;

const HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
  'cache-control': 'no-store',
};

const escape = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const page = (status: number, title: string, html: string): Answer => ({
  status,
  headers: HEADERS,
  body: `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
<main><h1>${title}</h1>${html}</main>
</html>
`,
});

export function startPage(registrationUrl: string, webhookUrl: URL, manifest: object): Answer {
  const rows = PERMISSIONS.map(
    ({ name, access, reason }) => `<tr><td>${name.replace('_', ' ')}</td><td>${access}</td><td>${reason}</td></tr>`,
  );
  return page(
    200,
    'Set up skill-review',
    `<p>This registers a private GitHub App that sends its events to <code>${escape(webhookUrl.href)}</code>.</p>
<table><tr><th>Permission</th><th>Access</th><th>Needed</th></tr>${rows.join('')}</table>
<form method="post" action="${escape(registrationUrl)}">
<input type="hidden" name="manifest" value="${escape(JSON.stringify(manifest))}">
<button>Continue on GitHub</button>
</form>`,
  );
}

export const donePage = (file: string, installationUrl: string): Answer =>
  page(
    200,
    'The App is registered',
    `<p>Its settings are in <code>${escape(file)}</code>. Start the bot with them, then
<a href="${escape(installationUrl)}">install the App</a> on your repositories.</p>`,
  );

export const problemPage = (status: number, message: string): Answer =>
  page(status, 'Setup did not finish', `<p>${escape(message)}</p>`);
