import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
var r=/[\u007F-\u009F\p{Cf}\p{Zl}\p{Zp}]|#(?=#\[)/gu,n=t=>t.replace(/[^]/g,e=>`\\u${e.charCodeAt(0).toString(16).padStart(4,"0")}`),o=t=>`${JSON.stringify(t,null,2).replace(r,n)}
`,p=t=>o(t);export{o as a,p as b};
