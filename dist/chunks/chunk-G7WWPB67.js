import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
var t={fileBytes:10485760,codeTokens:2e6,frontmatterBytes:65536,skillFiles:5e3,skillBytes:104857600,archiveDepth:2,unpackedBytes:104857600},s=e=>e>=1048576?`${Number((e/1048576).toFixed(1))} MB`:`${Math.ceil(e/1024)} KB`;export{t as a,s as b};
