import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{a as r,c as o}from"./chunk-HFHZAMUV.js";var d=o((n,e)=>{var c,a=(l,t)=>(c??=r("node:os"))[t];e.exports=Object.create(new Proxy({},{get:a}))});export{d as a};
