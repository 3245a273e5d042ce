import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{a as e}from"./chunk-5EOQ66KC.js";import{e as t}from"./chunk-HFHZAMUV.js";var h=t(e(),1),r=(a,s="sha1")=>(0,h.createHash)(s).update(`blob ${a.length}\0`).update(a).digest("hex"),o=a=>a.length===64?"sha256":"sha1";export{r as a,o as b};
