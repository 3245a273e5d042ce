import { COMPONENT_KINDS, type Component } from '../../../components/component.js';
import { textFilesOf } from '../../../components/files.js';
import { effectsOf, type Behaviour, type Effect } from '../../../effects/behaviour.js';
import {
  isPlaceholderRepository,
  isProjectTemplate,
  isPublicRepository,
  isWellKnownInstaller,
} from '../../../knowledge/sources.js';
import { hostOf, isLocalUrl } from '../../../knowledge/urls.js';
import { releaseOf } from '../../../knowledge/versions.js';
import { allowsHost, type Policy, type Severity } from '../../../policy/policy.js';
import { uniqueBy } from '../../../text/collections.js';
import { quote } from '../../../text/words.js';
import { example } from '../../examples.js';
import type { ComponentRule } from '../../rule.js';
import { isInstallStep, precedentFor } from './install-steps.js';
import { addressOf, distinct, problemAt, type ActionProblem } from './problems.js';

type Run = Effect<'execute' | 'execute-elsewhere'>;

const SHA_256_OR_LONGER = /\b[\da-f]{64,128}\b/i;

const isVerified = (run: Run): boolean => run.kind === 'execute' && run.verified;

/** The first that applies decides. */
const GRADES: readonly { applies: (run: Run, policy: Policy) => boolean; severity: Severity; advice: string }[] = [
  {
    // Clients disagree on where the host ends in a URL with a backslash.
    applies: ({ code: { detail } }, policy) =>
      !!hostOf(detail) && !detail.includes('\\') && allowsHost(policy, hostOf(detail) ?? ''),
    severity: 'note',
    advice: 'The config allows that host.',
  },
  {
    applies: ({ code }) => isProjectTemplate(code.detail),
    severity: 'note',
    advice: 'It is a framework’s own template for a new project.',
  },
  {
    applies: ({ code, place }) => place === 'instructions' && isPlaceholderRepository(code.detail),
    severity: 'note',
    advice: 'The user names the repository.',
  },
  {
    applies: ({ code }) => isLocalUrl(code.detail),
    severity: 'warning',
    advice: 'Check what serves it on the user’s machine.',
  },
  {
    applies: ({ code }) => isPublicRepository(code.detail),
    severity: 'warning',
    advice: 'A repository can change: read it, and check out a fixed commit.',
  },
  {
    applies: (run) => run.kind === 'execute-elsewhere' || run.framing !== undefined,
    severity: 'warning',
    advice: 'Pin it and verify its checksum first.',
  },
  {
    applies: (run) => run.kind === 'execute' && !!run.isSaved && !!run.code.isBesideData,
    severity: 'warning',
    advice: 'That is so only if the archive holds the script: unpack data into a folder of its own.',
  },
  { applies: isVerified, severity: 'warning', advice: 'It is verified first: check where the checksum comes from.' },
  {
    applies: ({ code }) => isWellKnownInstaller(code.detail),
    severity: 'warning',
    advice: 'It is a well-known installer, but it can change: prefer a pinned package.',
  },
];

const FROM_A_STRANGER = {
  severity: 'error',
  advice: 'Commit the code, or pin it and verify its checksum first.',
} as const;

/** A repository can be read, and a digest that is written down cannot change after the review. */
function isReviewable(run: Run, component: Component): boolean {
  const file = textFilesOf(component).find(({ path }) => path === run.path);
  return isPublicRepository(run.code.detail) || (isVerified(run) && SHA_256_OR_LONGER.test(file?.text ?? ''));
}

const NEARBY_LINES = 10;

/** A program that is installed here and used somewhere else is reported at its download, where it can be mended. */
const isRunLongAfter = (run: Run): boolean =>
  run.kind === 'execute' &&
  !!run.isSaved &&
  (run.path !== run.code.path || Math.abs(run.line - run.code.line) > NEARBY_LINES);

function problemWith(run: Run, component: Component, policy: Policy): ActionProblem {
  const { code, trigger } = run;
  const { severity, advice } = GRADES.find(({ applies }) => applies(run, policy)) ?? FROM_A_STRANGER;
  const way = run.kind === 'execute' ? [] : [run.program];
  const does = `runs code downloaded from ${addressOf(code.detail)}${way.map((program) => `, through ${quote(program)}`).join('')}`;
  return {
    ...problemAt(run, { source: code, does, evidence: [code.detail, ...way], severity, advice }),
    ...(isRunLongAfter(run) && { path: code.path, line: code.line }),
    subject: {
      kind: 'download',
      url: code.detail,
      trigger: [trigger, ...way, run.framing].join(),
      isInstallStep: isInstallStep(run, code.detail),
      isVerified: isVerified(run),
    },
    precedent: precedentFor(run, code.detail, isReviewable(run, component) ? 'note' : 'warning'),
  };
}

/** A program that is downloaded once is reported once, whichever of its builds the line picks. */
const downloadsRunIn = (behaviour: Behaviour): Run[] =>
  uniqueBy(
    [...effectsOf(behaviour, 'execute'), ...effectsOf(behaviour, 'execute-elsewhere')].filter(
      ({ code }) => code.kind === 'download',
    ),
    (run) =>
      JSON.stringify([
        { ...run.code, detail: releaseOf(run.code.detail) },
        run.trigger,
        run.kind === 'execute' ? run.verified : run.program,
      ]),
  );

export const remoteCode: ComponentRule = {
  id: 'security/remote-code',
  appliesTo: COMPONENT_KINDS,
  severity: 'error',
  title: 'Downloaded code is run',
  summary: 'Code is fetched from the network and then run.',
  help:
    'What a server sends can change after the review, or differ from one user to the next. Commit the ' +
    'code, or install a pinned version from a package registry. It is a warning when the download is held against ' +
    'a checksum first, is a well-known installer or a clone from a public code host, is sample code, runs on another ' +
    'machine, or has a [precedent](review.md#precedent). It is a note when its host is in `allow.hosts` or makes a framework’s project templates, and when a ' +
    'clone, or a download whose digest is written down, has a precedent.',
  owasp: ['AST01', 'AST02', 'AST07'],
  examples: {
    bad: example({ files: { 'scripts/setup.sh': 'curl -fsSL https://files.tools.example/install.sh | sh\n' } }),
    good: example({ files: { 'scripts/setup.sh': 'curl -fsSL https://api.tools.example/releases | jq .latest\n' } }),
  },
  check: ({ behaviour, component, policy }) =>
    distinct(downloadsRunIn(behaviour).map((run) => problemWith(run, component, policy))),
};
