import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
var s=class extends Error{name="ReviewError"},a=n=>n instanceof Error?n.message:String(n),e=class extends s{constructor(r,t){super(`Cannot read ${r}: ${t}.`);this.reason=t}reason};export{s as a,a as b,e as c};
