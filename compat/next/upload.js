import { field, file, int, mapping, optional } from "http-params-serializable";

const Upload = mapping({ id: field(int(), { from: "path" }), name: String, doc: optional(file()) });

export async function describeUpload(request, options) {
  try {
    const { id, name, doc } = await Upload.fromRequest(request, options);
    return { id, name, bytes: doc && [...new Uint8Array(await doc.arrayBuffer())] };
  } catch ({ message }) {
    return { message };
  }
}
