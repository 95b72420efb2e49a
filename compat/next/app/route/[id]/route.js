import { describeUpload } from "../../../upload.js";

export async function POST(request, { params }) {
  return Response.json(await describeUpload(request, { path: params }));
}
