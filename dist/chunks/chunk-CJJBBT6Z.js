import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{a}from"./chunk-NX72M2ZV.js";import{j as i,k as g,l as c}from"./chunk-W4GDHSOM.js";var l={"&":"&amp;","<":"&lt;",">":"&gt;"},p=/[&<>\\`*_[\]|~$#]|^[-+=]|(?<=^\d+)[.)]/g,d=/@|(?:#|GH-)(?=\d)|:(?=[\w/+-])|www(?=\.)/gi,m="&#8203;",f=n=>n.replace(d,"$&\u200B").replace(p,t=>l[t]??`\\${t}`).replaceAll("\u200B",m),j=n=>a(i(n)).map((t,r)=>r%2?`\`${t}\``:f(t)).join(""),u=n=>n.replace(/\\?\|/g,t=>t==="|"?"\\|":"\u2223");function E(n,t,r=0){if(t.length===0)return"";let e=n.map((o,s)=>s<n.length-r?"---":"--:");return[n,e,...t].map(o=>`| ${o.map(u).join(" | ")} |`).join(`
`)}var O=n=>c(n,200),T=(n,t)=>t===void 0?n:`[${n}](${g(t,2e3).replace(/[\s()<>|\\`]/g,x)})`,x=n=>Buffer.from(n).toString("hex").replace(/../g,"%$&");function R(n,t=""){let r=(n.join(`
`).match(/`+/g)??[]).reduce((o,s)=>Math.max(o,s.length),2),e="`".repeat(r+1);return[e+t,...n,e].join(`
`)}var h=(n,t)=>t&&`<details><summary>${n}</summary>

${t}

</details>`,w=n=>`<sub>${n}</sub>`,A=(...n)=>n.filter(Boolean).join(`

`);export{j as a,E as b,O as c,T as d,R as e,h as f,w as g,A as h};
