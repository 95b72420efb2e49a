// What Node, Bun and Deno have. `platform.web.ts` has the same names for everything else.
export { inflate } from "./node/inflate";
export { readMultipart } from "./node/multipart";
export { describeNodeRequest } from "./node/node-request";
export { storeFile } from "./node/store-file";
