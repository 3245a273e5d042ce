import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{b as x}from"./chunk-K2L5CSI3.js";import"./chunk-EFI3OODD.js";import{c as w}from"./chunk-VUVNOXSM.js";import"./chunk-HJDJANWN.js";import"./chunk-NX72M2ZV.js";import"./chunk-IXWZDTLA.js";import"./chunk-T3DR3XR2.js";import"./chunk-WUCTO35Z.js";import"./chunk-LHAEO2IE.js";import{a as _}from"./chunk-B2I6K75C.js";import"./chunk-FD4WBYQB.js";import{a as A}from"./chunk-FWZT6AVU.js";import{a as q}from"./chunk-CHP57N27.js";import"./chunk-JNM523XT.js";import"./chunk-7Y3A7YCF.js";import{a as c,b}from"./chunk-CRFW6IWV.js";import{f as y}from"./chunk-I3WPEGXH.js";import{l as k}from"./chunk-NMNOHRHG.js";import{e as v}from"./chunk-HFHZAMUV.js";var r=v(A(),1),o=v(q(),1);var h="OWNER/skill-review@v1",O=e=>`- uses: ${e}${e===h?" # OWNER is the account that publishes skill-review, not yours":""}`,E=e=>`name: Skill review

on:
  pull_request:
    # "edited" and "stacked" cover a change of base branch.
    types: [opened, synchronize, reopened, edited, stacked]
  merge_group:
  # Where a maintainer can accept a finding.
  issue_comment:
  pull_request_review:
  pull_request_review_comment:

permissions:
  contents: read
  pull-requests: write
  actions: write # to re-run the check after an acceptance

jobs:
  skill-review:
    # A skipped job counts as a pass, so a comment's job must not have the required name.
    name: \${{ (github.event.comment || github.event.review) && 'accept' || 'skill-review' }}
    if: >-
      !(github.event.comment || github.event.review) ||
      contains(github.event.comment.body || github.event.review.body, 'skill-review') ||
      contains(github.event.changes.body.from, 'skill-review')
    concurrency: skill-review-\${{ github.event_name }}-\${{ github.event.pull_request.head.sha || github.run_id }}
    runs-on: ubuntu-latest
    steps:
      ${O(e)}
`,$=e=>`name: Skill review for forks

on:
  workflow_run:
    workflows: [Skill review]
    types: [completed]

permissions:
  contents: read
  pull-requests: write
  actions: write # to re-run the check after an acceptance

jobs:
  comment:
    if: >-
      github.event.workflow_run.conclusion != 'skipped' &&
      (github.event.workflow_run.head_repository.full_name != github.repository ||
      startsWith(github.event.workflow_run.event, 'pull_request_review'))
    concurrency: skill-review-forks-\${{ github.event.workflow_run.event }}-\${{ github.event.workflow_run.head_sha }}
    runs-on: ubuntu-latest
    steps:
      ${O(e)}
`,F=`# skill-review's config. A pull request is reviewed under the copy on its base branch.
# To use a setting, remove its "#". \`skill-review rules\` lists the rules.

# The least severity of a new finding that fails the check: error, warning or never.
fail-on: error

# Skills that are not reviewed.
#exclude: ['test/fixtures/**']

# The agents that must load every skill. By default, that depends on where the skill is.
#clients: [claude-code, codex]

# Another severity for a rule: error, warning, note or off.
#rules:
#  cost/body-size: error

# Grants and hosts that you trust.
#allow:
#  tools: ['Bash(uv run *)']
#  hosts: ['*.corp.example']

# The most tokens in a skill's body.
#budgets:
#  body: 5000

# Standing exceptions, each with its reason.
#ignore:
#  - rule: security/remote-code
#    path: 'skills/setup/**'
#    reason: Our own installer

# The least role that may accept a finding by comment: write, maintain, admin or nobody.
#accept:
#  by: write
#  author: admin
`;var T=".github/workflows/skill-review.yml",C=".github/workflows/skill-review-forks.yml";function I({uses:e,"with-forks":n,"with-config":i}){if(e!==void 0&&!/^(?:\.\/[\w./-]*|[\w.-]+\/[\w./-]+@[\w./-]+)$/.test(e))throw new c(`--uses must look like \`owner/skill-review@v1\`, not ${k(e)}.`);let s=(0,r.realpathSync)("."),f=x(s)??s,l=t=>(0,r.existsSync)((0,o.join)(f,t))?(0,r.readFileSync)((0,o.join)(f,t),"utf8"):null,g=l(T),m=g!==null&&(n||i),d=e??(m?S(g):void 0)??h,a=new Map;m||a.set(T,E(d)),n&&a.set(C,$(d));let p=new Map(a);i&&p.set(_.find(t=>l(t)!==null)??y,F);for(let[t,u]of p)if((l(t)??u)!==u)throw new c(`${t} exists already. Edit it, or remove it first.`);for(let[t,u]of p)l(t)===null&&N(f,t,u),w(`Wrote ${t}.
`);return d===h&&a.size>0&&w(`Replace OWNER with the account that publishes skill-review: the one that you got it from, not your own.
`),m||w("Commit and merge the change, then make the job `skill-review` a required check.\n"),0}var S=e=>/uses: ([\w.-]+\/skill-review@[\w./-]+)/.exec(e)?.[1];function N(e,n,i){try{(0,r.mkdirSync)((0,o.dirname)((0,o.join)(e,n)),{recursive:!0}),(0,r.writeFileSync)((0,o.join)(e,n),i,{flag:"wx"})}catch(s){throw new c(`Cannot write ${n}: ${b(s)}.`)}}export{I as init};
