import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{b as f}from"./chunk-32V4U5MT.js";import"./chunk-ARJPGLJS.js";import{c as s}from"./chunk-G34DZOQC.js";import"./chunk-RDS6Y4LE.js";import"./chunk-FA77LC34.js";import"./chunk-PB5AEKOZ.js";import"./chunk-LIIPL2OB.js";import"./chunk-JMRLM5HK.js";import"./chunk-7EITXGQG.js";import{a as o,b as m}from"./chunk-CRFW6IWV.js";import{a as h}from"./chunk-MPTKTBEY.js";import{a as p}from"./chunk-ASJBUII4.js";import"./chunk-BEYFJZW2.js";import"./chunk-JNM523XT.js";import"./chunk-KCDIQ6HH.js";import{j as u}from"./chunk-7UJXZ3HY.js";import{e as c}from"./chunk-HFHZAMUV.js";var e=c(p(),1),l=c(h(),1);var n=".github/workflows/skill-review.yml",a="OWNER/skill-review@v1",k=r=>`name: Skill review

on:
  pull_request:
    # "edited" covers a change of base branch.
    types: [opened, synchronize, reopened, edited]
  merge_group:

permissions:
  contents: read
  pull-requests: write
  checks: write

concurrency: skill-review-\${{ github.ref }}

jobs:
  skill-review:
    runs-on: ubuntu-latest
    steps:
      - uses: ${r}
`;function $(r=a){if(!/^(?:\.\/[\w./-]*|[\w.-]+\/[\w./-]+@[\w./-]+)$/.test(r))throw new o(`--uses must look like \`owner/skill-review@v1\`, not ${u(r)}.`);let i=(0,e.realpathSync)("."),t=(0,l.join)(f(i)??i,n),w=k(r);if(!(0,e.existsSync)(t))d(t,w);else if((0,e.readFileSync)(t,"utf8")!==w)throw new o(`${n} exists already. Edit it, or remove it first.`);return s(`Wrote ${n}.
`),r===a&&s(`In it, replace OWNER with the account that holds your copy of skill-review.
`),s("Commit it, then make the job `skill-review` a required check.\n"),0}function d(r,i){try{(0,e.mkdirSync)((0,l.dirname)(r),{recursive:!0}),(0,e.writeFileSync)(r,i,{flag:"wx"})}catch(t){throw new o(`Cannot write ${n}: ${m(t)}.`)}}export{$ as init};
