import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{a,b}from"./chunk-LY7RDTJ5.js";import"./chunk-3M5EPH46.js";import"./chunk-7EITXGQG.js";import"./chunk-BEYFJZW2.js";import"./chunk-7UJXZ3HY.js";import"./chunk-HFHZAMUV.js";export{a as logLine,b as renderWorkflowCommands};
