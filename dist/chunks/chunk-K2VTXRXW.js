import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
var e={attempts:13,firstPause:1e3},o=500;export{e as a,o as b};
