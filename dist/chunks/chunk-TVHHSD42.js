import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{h as g}from"./chunk-7EITXGQG.js";import{h as s,i as o,j as i}from"./chunk-7UJXZ3HY.js";var d={"&":"&amp;","<":"&lt;",">":"&gt;"},a=/[&<>\\`*_[\]|~$#]|^[-+=]|(?<=^\d+)[.)]/g,l=/@|(?:#|GH-)(?=\d)|:(?=[\w/+-])|www(?=\.)/gi,f="&#8203;",m=n=>n.replace(l,"$&\u200B").replace(a,t=>d[t]??`\\${t}`).replaceAll("\u200B",f),E=n=>g(s(n)).map((t,e)=>e%2?`\`${t}\``:m(t)).join(""),O=n=>n.replace(/\\?\|/g,t=>t==="|"?"\\|":"\u2223"),T=n=>i(n,200),w=(n,t)=>t===void 0?n:`[${n}](${o(t,2e3).replace(/[\s()<>|\\`]/g,u)})`,u=n=>Buffer.from(n).toString("hex").replace(/../g,"%$&");function R(n,t=""){let e=(n.join(`
`).match(/`+/g)??[]).reduce((c,p)=>Math.max(c,p.length),2),r="`".repeat(e+1);return[r+t,...n,r].join(`
`)}var y=(n,t)=>`<details><summary>${n}</summary>

${t}

</details>`;export{E as a,O as b,T as c,w as d,R as e,y as f};
