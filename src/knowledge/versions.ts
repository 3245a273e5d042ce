/** Parts of a URL that name whatever is newest, or only lead up to a tag or a branch. */
// prettier-ignore
const FLOATING = new Set(['main', 'master', 'head', 'trunk', 'develop', 'dev', 'latest', 'stable', 'current', 'refs', 'heads', 'tags', 'ref', 'version']);

/** Of 40 digits, or shortened. One without a letter is more likely an id, and so is one of 32 digits. */
const COMMIT = /^(?=\d{0,39}[a-f])(?:[\da-f]{7,12}|[\da-f]{40})$/;
const VERSION = /(?<![a-z\d])v?\d{1,9}(?:\.\d{1,9}){1,3}(?:-(?:alpha|beta|rc)\.?\d{0,4})?|^v\d{1,4}$/g;
const RUN_TIME_PART = /v?(?:…|\$\w+)/g;

/** From the loosest. A tag can be moved, and a commit cannot. */
const PINS = ['none', 'version', 'commit'] as const;

function parse(url: string): { rest: string; pin: number } {
  const [origin = '', path = ''] = url.toLowerCase().split(/(?<=:\/\/[^/]{1,300})\/(.*)/, 2);
  const parts = path.split(/[/?&=@#]/);
  const names = parts.map((part) => part.replace(/\.(?:zip|tgz|tar\.gz)$/, ''));
  const pin = names.some((name) => COMMIT.test(name))
    ? 'commit'
    : names.some((name) => name.match(VERSION))
      ? 'version'
      : 'none';
  const rest = names
    .filter((name) => !FLOATING.has(name) && !COMMIT.test(name))
    .map((name) =>
      name
        .replace(VERSION, '')
        .replace(RUN_TIME_PART, '')
        .replace(/[-_]latest\b/, '')
        .replace(/[-_]+/g, '-')
        .replace(/-(?=\.|$)/g, ''),
    );
  return { rest: [origin, ...rest.filter(Boolean)].join('/'), pin: PINS.indexOf(pin) };
}

/** Whether a URL is an earlier one that has been pinned, or moved to another version under as firm a pin. */
export function isRepinned(earlier: string, url: string): boolean {
  const [before, after] = [parse(earlier), parse(url)];
  return before.rest === after.rest && after.pin > 0 && after.pin >= before.pin;
}

const PLATFORM =
  /(?<![a-z\d])(?:linux|darwin|macos|osx|apple|windows|win(?:32|64)?|unknown|gnu|musl|x86-64|x64|amd64|aarch64|arm(?:64|v\d\w?)?|i?[36]86)(?![a-z\d])/g;

/** What the builds of one release share: the address without its version, system and processor. */
export function releaseOf(url: string): string {
  const { rest } = parse(url);
  const path = rest.indexOf('/', rest.indexOf('://') + 3);
  const anyBuild = rest.slice(path).replace(PLATFORM, '');
  return path < 0 || anyBuild === rest.slice(path) ? url : rest.slice(0, path) + anyBuild.replace(/[-.]+/g, '');
}
