import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{h as e}from"./chunk-7EITXGQG.js";var i={bold:1,dim:2,red:31,green:32,yellow:33,blue:34,cyan:36},a=(t,o)=>o,p=(t,o)=>`\x1B[${i[t]}m${o}\x1B[0m`,c=(t,o)=>e(t).map((n,r)=>r%2?o("cyan",`\`${n}\``):n).join("");export{a,p as b,c};
