import { lazy } from './memo.js';
import { longRunsIn, type Run } from './runs.js';

interface KeyFormat {
  /** As in "a literal GitHub token". */
  readonly name: string;
  /** What marks the key. It stays visible when the key is masked. */
  readonly prefix: RegExp;
  readonly body: RegExp;
  /** Known only by the name beside it, so it may be something else. */
  readonly doubtful?: true;
}

export interface Secret {
  readonly name: string;
  readonly key: string;
  readonly offset: number;
  readonly doubtful: boolean;
}

const joined = (...parts: readonly RegExp[]): RegExp => new RegExp(parts.map(({ source }) => source).join(''));

const ASSIGNED = /["']?[ \t]{0,4}[:=][ \t]{0,4}["']?/;
const KEY_BLOCK_OPENER = /-----BEGIN [A-Z ]{0,12}PRIVATE KEY(?: BLOCK)?-----/;
const KEY_BLOCK_HEADERS = /(?:\s{1,20}[\w-]{1,20}: .{1,80}){0,3}/;
/** In source code and JSON the lines of a key are escaped, quoted or joined. */
const KEY_BLOCK_GAP = /(?:\\[nr]|[\s"',+>#]){1,40}/;
const KEY_BLOCK_BODY = new RegExp(
  `[A-Za-z0-9+/=]{40,8000}(?:${KEY_BLOCK_GAP.source}[A-Za-z0-9/][A-Za-z0-9+/=]{15,99}){0,200}`,
);
const KEY_NAME =
  /(?:[Aa]pi[_-]?[Kk]ey|API_?KEY|[Ss]ecret(?:_?[Kk]ey)?|SECRET(?:_KEY)?|[Tt]oken|TOKEN|password|PASSWORD)/;
const MIXED_CHARACTERS = /(?!A[KS]IA|AIza|dapi)(?=[A-Za-z]{0,20}\d)(?=\d{0,20}[A-Za-z])[A-Za-z0-9]{32,200}(?![\w.(/-])/;

const ISSUER_FORMATS: readonly KeyFormat[] = [
  { name: 'GitHub token', prefix: /gh[pousr]_/, body: /[A-Za-z0-9]{36,255}/ },
  { name: 'GitHub token', prefix: /github_pat_/, body: /\w{50,255}/ },
  { name: 'GitLab token', prefix: /gl(?:pat|dt|rt)-/, body: /[\w-]{20,255}/ },
  { name: 'AWS access key', prefix: /A[KS]IA/, body: /[A-Z0-9]{16}\b/ },
  { name: 'Anthropic key', prefix: /sk-ant-(?:[a-z]{3,5}\d\d-)?/, body: /[\w-]{32,255}/ },
  { name: 'OpenAI key', prefix: /sk-(?:proj|svcacct|admin)-/, body: /[\w-]{32,255}/ },
  { name: 'OpenRouter key', prefix: /sk-or-v1-/, body: /[a-f0-9]{64}/ },
  { name: 'model provider key', prefix: /sk-/, body: /[A-Za-z0-9]{32,255}/ },
  { name: 'model provider key', prefix: /(?:gsk_|xai-|pplx-|r8_)/, body: /[A-Za-z0-9]{37,255}/ },
  { name: 'Hugging Face token', prefix: /hf_/, body: /[A-Za-z0-9]{34,64}/ },
  { name: 'NVIDIA key', prefix: /nvapi-/, body: /[\w-]{60,255}/ },
  { name: 'Google API key', prefix: /AIza/, body: /[\w-]{35}/ },
  { name: 'Google OAuth secret', prefix: /(?:GOCSPX-|ya29\.)/, body: /[\w-]{28,2000}/ },
  { name: 'Azure storage key', prefix: /AccountKey=/, body: /[A-Za-z0-9+/]{86}==/ },
  { name: 'Alibaba Cloud key', prefix: /LTAI/, body: /[A-Za-z0-9]{20}\b/ },
  { name: 'DigitalOcean token', prefix: /do[opr]_v1_/, body: /[a-f0-9]{64}/ },
  { name: 'Slack token', prefix: /(?:xox[abeprs]|xapp)-/, body: /\d[A-Za-z0-9-]{24,255}/ },
  { name: 'Slack webhook', prefix: /hooks\.slack\.com\/services\//, body: /T\w{8,12}\/B\w{8,12}\/\w{24}/ },
  { name: 'Discord webhook', prefix: /discord(?:app)?\.com\/api\/webhooks\//, body: /\d{17,20}\/[\w-]{60,80}/ },
  { name: 'Stripe key', prefix: /[rs]k_live_/, body: /[A-Za-z0-9]{24,255}/ },
  { name: 'Shopify token', prefix: /shp(?:at|ca|pa|ss)_/, body: /[a-fA-F0-9]{32}/ },
  { name: 'SendGrid key', prefix: /SG\./, body: /[\w-]{22}\.[\w-]{43}/ },
  { name: 'npm token', prefix: /npm_/, body: /[A-Za-z0-9]{36,64}/ },
  { name: 'PyPI token', prefix: /pypi-AgE/, body: /[\w-]{50,1000}/ },
  { name: 'Docker token', prefix: /dckr_[op]at_/, body: /[\w-]{27,64}/ },
  { name: 'Vault token', prefix: /hv[bs]\./, body: /[\w-]{90,300}/ },
  { name: 'Databricks token', prefix: /dapi/, body: /[a-f0-9]{32}\b/ },
  { name: 'Supabase key', prefix: /(?:sbp_|sb_secret_)/, body: /[\w-]{31,64}/ },
  { name: 'Linear key', prefix: /lin_api_/, body: /[A-Za-z0-9]{40}/ },
  { name: 'Notion token', prefix: /ntn_/, body: /[A-Za-z0-9]{40,64}/ },
  { name: 'Atlassian token', prefix: /ATATT3/, body: /[\w=-]{100,300}/ },
  { name: 'age key', prefix: /AGE-SECRET-KEY-1/, body: /[A-Z0-9]{58}/ },
];

/** These need no word boundary before them. */
const LABELLED_FORMATS: readonly KeyFormat[] = [
  { name: 'private key', prefix: joined(KEY_BLOCK_OPENER, KEY_BLOCK_HEADERS, KEY_BLOCK_GAP), body: KEY_BLOCK_BODY },
  {
    name: 'AWS secret key',
    prefix: joined(/(?:secret_access_key|SECRET_ACCESS_KEY|[Ss]ecretAccessKey)/, ASSIGNED),
    body: /[A-Za-z0-9+/]{40}(?![\w+/])/,
  },
  { name: 'key', prefix: joined(KEY_NAME, ASSIGNED), body: MIXED_CHARACTERS, doubtful: true },
];

const FORMATS = [...ISSUER_FORMATS, ...LABELLED_FORMATS];

/** One pass finds every format: group `n` holds the body of format `n`. */
const anyKey = lazy(
  () => new RegExp(FORMATS.map(({ prefix, body }) => `${prefix.source}(${body.source})`).join('|'), 'g'),
);

const PLACEHOLDER_WORDS = /example|sample|placeholder|your|dummy|fake|redacted|changeme|replace|xxxxx|notareal/i;
/** What is made from a key is none: `encryptedToken`, `hashed_secret`. */
const DIGEST_NAME = /crypt|hash|digest|sha\d|hmac|signed/i;
/** A place in a list of results is called a token too. */
const CURSOR_NAME = /(?:next|page|continuation)_?token/i;
/** On a blockchain a "token" is a currency, known by its public address. */
const CONTRACT_ADDRESS = /token\W+0x[\da-f]{40}$/i;
/** Published by their issuers: Azure's storage emulator, and Stripe's and GitHub's documentation. */
const DOCUMENTED_BODIES = ['Eby8vdM02xNOcqFl', '4eC39HqLyjWD', '16C7e42F292c6912'];
const [SAMPLE_LENGTH, LABEL_LENGTH] = [80, 12];

/** Whether most characters repeat, or count on from, the one so far before them. */
function isCounted(text: string, distance: number): boolean {
  const steps = [...text].map((_, index) => text.charCodeAt(index) - text.charCodeAt(index - distance));
  return steps.filter((step) => step === 0 || step === 1).length > text.length / 2;
}

function isPlaceholder(body: string, label: string): boolean {
  const sample = body.slice(0, SAMPLE_LENGTH);
  const isMadeUp = isCounted(sample, 1) || (isCounted(sample.toLowerCase(), 2) && PLACEHOLDER_WORDS.test(label));
  const isWords = /^[a-z]+(?:[-_][a-z]+){3,}$/i.test(sample) && !/[a-z][A-Z]/.test(sample);
  return (
    isMadeUp || isWords || PLACEHOLDER_WORDS.test(sample) || DOCUMENTED_BODIES.some((start) => body.startsWith(start))
  );
}

interface Candidate extends Secret {
  readonly body: string;
}

const SHORTEST_KEY = 20;
/** Room for a key's label, or for the opener and headers of a key block, whose lines are this long. */
const [MARGIN, BLOCK_MARGIN, BLOCK_LINE] = [50, 160, 64];
/** Long names and paths seldom have so many digits or capitals close together, and keys always do. */
const LOOKS_RANDOM = /(?:[A-Z\d][a-z]{0,5}){3}[A-Z\d]/;

/** The few stretches of a text that could hold a key. */
function regionsOf(text: string): Run[] {
  const regions: { start: number; end: number }[] = [];
  for (const { start, end } of longRunsIn(text, SHORTEST_KEY)) {
    if (!LOOKS_RANDOM.test(text.slice(start, end))) continue;
    const [from, last] = [start - (end - start < BLOCK_LINE ? MARGIN : BLOCK_MARGIN), regions.at(-1)];
    if (last && last.end >= from) last.end = end + MARGIN;
    else regions.push({ start: Math.max(0, from), end: end + MARGIN });
  }
  return regions;
}

function* candidatesIn(text: string): Generator<Candidate> {
  for (const { start, end } of regionsOf(text)) {
    const region = text.slice(start, end);
    if (region.search(anyKey()) < 0) continue;
    for (const match of region.matchAll(anyKey())) {
      const group = match.findIndex((body, index) => index > 0 && body !== undefined);
      const [format, body] = [FORMATS[group - 1], match[group]];
      if (!format || !body) continue;
      yield { name: format.name, key: match[0], body, offset: start + match.index, doubtful: format.doubtful ?? false };
    }
  }
}

function looksReal(text: string, { name, key, body, offset, doubtful }: Candidate): boolean {
  const label = text.slice(Math.max(0, offset - LABEL_LENGTH), offset);
  // An issuer's prefix turns up by chance inside longer words and encoded data.
  const isInsideWord = /(?<!\\)[A-Za-z0-9+]$/.test(label) && ISSUER_FORMATS.some((format) => format.name === name);
  const isDigest = doubtful && /^[\da-f]+$/i.test(body) && DIGEST_NAME.test(label + key);
  const isCursor = doubtful && CURSOR_NAME.test(label + key);
  return !isInsideWord && !isDigest && !isCursor && !CONTRACT_ADDRESS.test(key) && !isPlaceholder(body, label);
}

/** The keys that look real: no placeholders, and none that an issuer's documentation uses. */
export const secretsIn = (text: string): Secret[] =>
  [...candidatesIn(text)].filter((candidate) => looksReal(text, candidate));

/** Keeps enough of each literal key to recognise it, and too little to use it. */
export function maskSecrets(text: string): string {
  let [masked, copied] = ['', 0];
  for (const { key, body, offset } of candidatesIn(text)) {
    masked += `${text.slice(copied, offset + key.length - body.length)}…[masked]`;
    copied = offset + key.length;
  }
  return masked + text.slice(copied);
}
