import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{a as h}from"./chunk-RI7C4C4U.js";import{e as r}from"./chunk-HFHZAMUV.js";var a=r(h(),1),o=(t,e="sha1")=>(0,a.createHash)(e).update(`blob ${t.length}\0`).update(t).digest("hex");export{o as a};
