// What Node, Bun and Deno have. `platform.web.ts` has the same names for everything else.
import { adaptApiGateway } from "../node/adapters/api-gateway";
import { adaptH3Event } from "../node/adapters/h3-event";
import { adaptMock } from "../node/adapters/mock";
import { adaptNodeRequest } from "../node/adapters/node-request";
import type { Incoming } from "../wire/incoming";

export { receiveFile } from "../node/files/file-receiver";
export { storeFile } from "../node/files/store-file";
export { inflate } from "../node/inflate";
export { readMultipart } from "../node/multipart/multipart";

export function adaptServerRequest(request: object): Incoming | undefined {
  return adaptH3Event(request) ?? adaptNodeRequest(request) ?? adaptApiGateway(request) ?? adaptMock(request);
}
