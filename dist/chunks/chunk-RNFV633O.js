import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{f as i}from"./chunk-YQLKKCXB.js";import{a as n}from"./chunk-W4GDHSOM.js";import{a,c as u}from"./chunk-HFHZAMUV.js";var x=u((p,o)=>{var d,f=(r,t)=>(d??=a("../libraries/yaml.cjs"))[t];o.exports=Object.create(new Proxy({},{get:f}))});var s=class{constructor(t){this.text=t;for(let e=t.indexOf(`
`);e>=0;e=t.indexOf(`
`,e+1))this.starts.push(e+1)}text;starts=[0];lineAt(t){return i(this.starts.length,e=>(this.starts[e]??0)>t)}startOf(t){return this.starts[t-1]??this.text.length}textOf(t){let e=this.starts[t];return this.text.slice(this.startOf(t),e===void 0?void 0:e-1)}},m=n(r=>new s(r.text));export{s as a,m as b,x as c};
