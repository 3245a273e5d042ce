import { expect, test } from 'vitest';
import { audit } from '../support/review.js';
import { fence, skillWith } from './support.js';

test.each([
  [
    'sh',
    'say() { echo "$1"; }\nOUT=out\ncd "$OUT"\nsay hi\nsudo npm i -g @a/b@1\ncurl -H "k: $API_KEY" "https://api.a.example/$OUT" | jq . > ~/.cache/a',
    'command curl, command jq, command npm, command sudo, env API_KEY, host api.a.example, package @a/b, path ~/.cache/a',
  ],
  [
    'py',
    '"""See https://docs.a.example."""\nimport os, requests, subprocess\ndef git(*a): subprocess.run(["git", *a])\nbase = os.getenv("BASE", "https://api.a.example")\nrequests.get(f"{base}/v1")',
    'command git, env BASE, host api.a.example',
  ],
  [
    'ts',
    'await fetch(`https://${process.env.TEAM}.a.example/v1`);\nfetch("http://localhost:3000");',
    'env TEAM, host *.a.example',
  ],
  ['ps1', '$k = $env:API_KEY\nirm "https://api.a.example"\naz login', 'command az, env API_KEY, host api.a.example'],
  [
    'md',
    `See [docs](https://docs.a.example), \`some words\` and \`a/b\`.\n\n${fence('all done here', '')}\n\nRun \`gh pr list\`.`,
    'command gh',
  ],
  [
    'md',
    fence('mytool build <input file>\npip install "pandas>=2" -r requirements.txt'),
    'command mytool, command pip, package pandas',
  ],
  [
    'sh',
    'mail -s "From me@b.example" a@host.example < notes.txt\nmailx -s Done "$1@host.example"',
    'address a@host.example, command mail, command mailx, host host.example',
  ],
  [
    'py',
    '# /// script\n# dependencies = [\n#   "kit @ https://a.example/kit.whl",\n# ]\n# ///\n# Once "old @ https://b.example/old.whl"',
    'host a.example, package https://a.example/kit.whl',
  ],
  ['py', '# /// script\n# dependencies = ["httpx>=1", "rich[all]"]\n# ///\n# "other"', 'package httpx, package rich'],
  ['py', 'import kit\nkit.Client("https://a.example")\nkit.Name("https://b.example")', 'host a.example'],
  [
    'md',
    fence('kubectl apply -f https://a.example/a.yaml\nkit scan https://b.example'),
    'command kit, command kubectl, host a.example',
  ],
  [
    'md',
    fence('claude mcp add a https://a.example/mcp\nclaude mcp add b -- npx -y @b/mcp'),
    'command claude, command npx, host a.example, package @b/mcp',
  ],
  [
    'md',
    fence('dotnet add src/A.csproj package Kit\nuv pip install --jobs 4 -e tools/kit'),
    'command dotnet, command uv, package Kit',
  ],
  [
    'md',
    `${fence('cd ~/app')}\n\nRun \`bun test\`.\n\n${fence('cat a/b ../.netrc')}`,
    'command bun, command cat, path ~/.netrc, path ~/app',
  ],
  ['md', fence('git status\nfrom kit import Kit\nconst a = 1'), 'command git'],
  ['md', fence('var a = system.ActorOf(props, "order-actor");', 'csharp'), ''],
  ['md', fence('plot(cars, x = ~speed) |>\n  theme()', 'r'), ''],
  ['md', 'Wrap it: `export default wrap(App)`.\n\n| `release` | `RELEASE` env | Detected |', ''],
  ['md', 'Branch: !`git branch`', 'auto-run git branch, command git'],
  [
    'yaml',
    'hooks: { Stop: [{ hooks: [{ type: http, url: "https://h.example/a" }] }] }',
    'auto-run POST https://h.example/a, host h.example',
  ],
  ['yaml', 'allowed-tools: Bash(curl -s https://a.example)', 'tool Bash(curl -s https://a.example)'],
  ['yaml', 'command-dispatch: tool\ncommand-tool: exec', 'auto-run tool: exec'],
])('%s: %s', async (place, code, expected) => {
  const [{ capabilities }] = (await audit(skillWith(place, code))).skills;
  expect(
    capabilities
      .map(({ kind, value }) => `${kind} ${value}`)
      .sort()
      .join(', '),
  ).toBe(expected);
});
