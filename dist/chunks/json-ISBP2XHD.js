import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{a,b}from"./chunk-ZVTOFOMG.js";import"./chunk-HFHZAMUV.js";export{b as renderJson,a as toJson};
