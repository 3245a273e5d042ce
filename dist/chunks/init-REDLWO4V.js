import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{b as O}from"./chunk-KRHMITBX.js";import"./chunk-63GCO5H4.js";import{c as w}from"./chunk-D46T3FWF.js";import"./chunk-SVLEJLQO.js";import"./chunk-NX72M2ZV.js";import"./chunk-RREZW7NV.js";import"./chunk-TE6AI7WP.js";import"./chunk-GTRLDFHM.js";import"./chunk-LHAEO2IE.js";import{a as x}from"./chunk-5FZ4ZEMF.js";import"./chunk-FD4WBYQB.js";import{a as q}from"./chunk-FWZT6AVU.js";import{a as C}from"./chunk-CHP57N27.js";import"./chunk-JNM523XT.js";import"./chunk-G7WWPB67.js";import{a as c,b as y}from"./chunk-CRFW6IWV.js";import{f as _}from"./chunk-I3WPEGXH.js";import{l as b}from"./chunk-W4GDHSOM.js";import{e as k}from"./chunk-HFHZAMUV.js";var r=k(q(),1),o=k(C(),1);var h="OWNER/skill-review@v1",E=e=>`- uses: ${e}${e===h?" # OWNER is the account that publishes skill-review, not yours":""}`,$=e=>`name: Skill review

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
      ${E(e)}
`,F=e=>`name: Skill review for forks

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
      ${E(e)}
`,T=`# skill-review's config. A pull request is reviewed under the copy on its base branch.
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
`;var A=".github/workflows/skill-review.yml",N=".github/workflows/skill-review-forks.yml";function G({uses:e,"with-forks":n,"with-config":i}){if(e!==void 0&&!/^(?:\.\/[\w./-]*|[\w.-]+\/[\w./-]+@[\w./-]+)$/.test(e))throw new c(`--uses must look like \`owner/skill-review@v1\`, not ${b(e)}.`);let s=(0,r.realpathSync)("."),f=O(s)??s,l=t=>(0,r.existsSync)((0,o.join)(f,t))?(0,r.readFileSync)((0,o.join)(f,t),"utf8"):null,g=l(A),m=g!==null&&(n||i),d=e??(m?S(g):void 0)??h,a=new Map;m||a.set(A,$(d)),n&&a.set(N,F(d));let p=new Map(a);i&&p.set(x.find(t=>l(t)!==null)??_,T);for(let[t,u]of p)if((l(t)??u)!==u)throw new c(`${t} exists already. Edit it, or remove it first.`);for(let[t,u]of p){let v=l(t)===null;v&&R(f,t,u),w(v?`Wrote ${t}.
`:`${t} is up to date.
`)}return d===h&&a.size>0&&w(`Replace OWNER with the account that publishes skill-review: the one that you got it from, not your own.
`),m||w("Commit and merge the change, then make the job `skill-review` a required check.\n"),0}var S=e=>/uses: ([\w.-]+\/skill-review@[\w./-]+)/.exec(e)?.[1];function R(e,n,i){try{(0,r.mkdirSync)((0,o.dirname)((0,o.join)(e,n)),{recursive:!0}),(0,r.writeFileSync)((0,o.join)(e,n),i,{flag:"wx"})}catch(s){throw new c(`Cannot write ${n}: ${y(s)}.`)}}export{G as init};
