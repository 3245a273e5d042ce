import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
async function r(t){let{RE2JS:o}=await import("./build-GN65CSGQ.js");return o.compile(t,o.MULTILINE)}var i=t=>`policy/custom/${t}`;export{r as a,i as b};
