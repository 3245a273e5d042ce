import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{j as r}from"./chunk-W4GDHSOM.js";var t=e=>r(e).replaceAll("##[","## [").replace(/^(\s*):(?=:)/,"$1: ");export{t as a};
