import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{b as t}from"./chunk-W6RJKK5B.js";import{b as r}from"./chunk-JNM523XT.js";var l=(i,e)=>t(e.find(n=>r(n)===r(i))??i,e)||" `skill-review rules` lists them.";export{l as a};
