import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{a as t,b as e,c as o}from"./chunk-SVLEJLQO.js";function s({isTTY:r}){let{NO_COLOR:i,FORCE_COLOR:n,TERM:p}=process.env;return i?t:(n?n!=="0":r&&p!=="dumb")?e:t}var m=r=>new o(s(r),r.isTTY&&r.columns||1/0),u=r=>{process.stdout.write(r)};export{s as a,m as b,u as c};
