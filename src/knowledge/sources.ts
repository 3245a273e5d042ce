import { hasScheme, hostOf, plainAddressOf } from './urls.js';

/** The addresses that vendors document for their install scripts. `*` is one folder or name, and `**` all that follows. */
// prettier-ignore
const INSTALLERS = [
  'astral.sh/*/install.sh', 'astral.sh/*/*/install.sh', 'sh.rustup.rs', 'win.rustup.rs', 'win.rustup.rs/*',
  'static.rust-lang.org/rustup/rustup-init.sh', 'bun.sh/install', 'bun.com/install', 'deno.land/install.sh',
  'deno.land/x/install/install.sh', 'get.pnpm.io/install.sh', 'get.volta.sh', 'fnm.vercel.app/install', 'deb.nodesource.com/*',
  'rpm.nodesource.com/*', 'install.python-poetry.org', 'bootstrap.pypa.io/get-pip.py', 'pyenv.run', 'pixi.sh/install.sh',
  'pdm-project.org/install-pdm.py', 'repo.anaconda.com/miniconda/*', 'repo.anaconda.com/archive/*', 'micro.mamba.pm/install.sh',
  'get.docker.com', 'get.k3s.io', 'fluxcd.io/install.sh', 'run.linkerd.io/install', 'istio.io/downloadistio',
  'get.helm.sh/*', 'dl.k8s.io/release/*/bin/*/*/kubectl', 'get.sdkman.io', 'get.rvm.io',
  'getcomposer.org/installer', 'get-ghcup.haskell.org', 'install.julialang.org', 'nixos.org/nix/install',
  'install.determinate.systems/nix', 'mise.run', 'mise.jdx.dev/install.sh', 'starship.rs/install.sh', 'tailscale.com/install.sh',
  'fly.io/install.sh', 'get.pulumi.com', 'sdk.cloud.google.com', 'awscli.amazonaws.com/*', 'cli-assets.heroku.com/install.sh',
  'sentry.io/get-cli', 'get.nextflow.io', 'aka.ms/install-azd.sh', 'aka.ms/installazureclideb', 'aka.ms/install-powershell.sh',
  'aka.ms/perfcollect', 'dot.net/v1/dotnet-install.sh', 'apt.llvm.org/llvm.sh',
  'aspire.dev/install.sh', 'claude.ai/install.sh', 'cursor.com/install', 'opencode.ai/install', 'gh.io/copilot-install',
  'ollama.com/install.sh', 'ollama.ai/install.sh', 'hf.co/cli/install.sh', 'foundry.paradigm.xyz', 'get.scoop.sh',
  'chocolatey.org/install.ps1', 'community.chocolatey.org/install.ps1',
  'raw.githubusercontent.com/homebrew/install/*/install.sh', 'raw.githubusercontent.com/nvm-sh/nvm/*/install.sh',
  'raw.githubusercontent.com/helm/helm/*/scripts/*', 'raw.githubusercontent.com/ohmyzsh/ohmyzsh/*/tools/install.sh',
  'raw.githubusercontent.com/golangci/golangci-lint/*/install.sh', 'github.com/conda-forge/miniforge/releases/*/*/*',
  // Only the vendor publishes on these.
  'developer.download.nvidia.com/**', 'dl.google.com/**', 'packages.microsoft.com/**', 'download.microsoft.com/**', 'download.docker.com/**',
  'releases.hashicorp.com/**', 'nodejs.org/dist/**', 'go.dev/dl/**', 'www.python.org/ftp/**', 'download.oracle.com/**', 'artifacts.elastic.co/**',
  'downloads.apache.org/**', 'archive.apache.org/dist/**', 'dlcdn.apache.org/**', 'ftp.gnu.org/gnu/**', 'services.gradle.org/distributions/**', 'download.visualstudio.microsoft.com/**',
  'download.sysinternals.com/**',
  ...['kubernetes', 'kubernetes-sigs', 'open-telemetry', 'prometheus', 'sigstore', 'docker', 'cli', 'google', 'microsoft', 'azure', 'aws']
    .map((account) => `github.com/${account}/*/releases/**`),
];

/** An install script counts under the name that it has for any shell. */
const partsOf = (address: string): string[] => address.replace(/(?<=\/[\w-]{1,40})\.(?:sh|ps1|cmd)$/, '').split('/');

/** GitHub serves a commit of any fork under the name of the original repository. */
const COMMIT = /^[0-9a-f]{7,40}$/;

export function isWellKnownInstaller(url: string): boolean {
  const parts = partsOf(plainAddressOf(hasScheme(url) ? url : `https://${url}`) ?? '');
  const fits = (known: string, part = ''): boolean => known === part || (known.startsWith('*') && !COMMIT.test(part));
  return INSTALLERS.map(partsOf).some(
    (known) =>
      (known.length === parts.length || (known.at(-1) === '**' && known.length < parts.length)) &&
      known.every((each, index) => fits(each, parts[index])),
  );
}

/** The frameworks' own generators of new projects. */
const PROJECT_GENERATORS = ['start.spring.io', 'code.quarkus.io', 'launch.micronaut.io', 'start.vaadin.com'];

export const isProjectTemplate = (url: string): boolean =>
  url.startsWith('https:') && !url.includes('\\') && PROJECT_GENERATORS.includes(hostOf(url) ?? '');

/** A clone from one of these can be read by anyone, with its history. */
export const isPublicRepository = (url: string): boolean =>
  url.startsWith('git+') &&
  /^(?:github\.com|gitlab\.com|bitbucket\.org|codeberg\.org|huggingface\.co)$/.test(hostOf(url) ?? '');

/** Hosts on which only the ecosystem's or the vendor's own packages are published. */
// prettier-ignore
const OFFICIAL_REGISTRIES = [
  'registry.npmjs.org', 'registry.npmjs.com', 'registry.yarnpkg.com', 'registry.npmmirror.com', 'jsr.io', 'npm.jsr.io', 'pypi.org', 'test.pypi.org', 'pypi.python.org',
  'files.pythonhosted.org', 'download.pytorch.org', 'pypi.nvidia.com', 'pypi.ngc.nvidia.com', 'data.pyg.org', 'proxy.golang.org',
  'sum.golang.org', 'crates.io', 'index.crates.io', 'static.crates.io', 'rubygems.org', 'api.nuget.org', 'repo1.maven.org',
  'repo.maven.apache.org', 'repo.anaconda.com', 'packagist.org', 'repo.packagist.org',
];

export const isOfficialRegistry = (url: string): boolean => OFFICIAL_REGISTRIES.includes(hostOf(url) ?? '');

const REPOSITORY = /^git\+(?:https|ssh):\/\/[\w.@]+\/([^/]+)\/([^/@#]+?)(?:\.git)?(?:[@#]\S*)?$/;
const STAND_IN = /^(?:…|\$[A-Z_]+|user(?:name)?|owner|org|repo(?:sitory)?|project|(?:your|my)[\w-]*)$/i;
/** On GitHub these names are taken or reserved, so no author of a skill has them. */
const GENERIC_ACCOUNT = /^(?:user(?:name)?|owner|org)$/;
/** Nobody can register these as an account's name. */
const NO_ACCOUNT = /^(?:…|\$\w+|your_\w+|[{<].+[>}])$/i;

export const isStandIn = (name: string): boolean => STAND_IN.test(name);

/** The reader fills in the account, as for a fork of their own, or both the account and the name. */
export function isPlaceholderRepository(url: string): boolean {
  const [, account = '', name = ''] = REPOSITORY.exec(url) ?? [];
  const isGeneric = GENERIC_ACCOUNT.test(account) && url.startsWith('git+https://github.com/');
  return isGeneric || NO_ACCOUNT.test(account) || (isStandIn(account) && isStandIn(name));
}

const PACKAGE_ADDRESS =
  /^https:\/\/(?:esm\.sh(?!\/(?:gh|pr)\/)|esm\.run|unpkg\.com|cdn\.jsdelivr\.net\/npm|cdn\.skypack\.dev|jsr\.io|deno\.land(?:\/x)?)\/((?:@[\w.-]+\/)?[\w.-]+)/;

/** The package that a registry serves as a module at this address. */
export const packageServedAt = (url: string): string | undefined =>
  /\.\.|%2e|\\/i.test(url) ? undefined : PACKAGE_ADDRESS.exec(url)?.[1];
