// What `#platform` is on Node, Bun and Deno. `../web/platform.ts` has the same names for everything else.
export { inflate } from "./inflate";
export { readMultipart } from "./multipart";
export { describeNodeRequest } from "./node-request";
export { storeFile } from "./store-file";
