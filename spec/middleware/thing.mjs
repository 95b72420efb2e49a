// The class that every set-up reads, and what it answers with.
import { createHash } from "node:crypto";
import { array, field, file, int, int64, mapping, optional } from "http-params-serializable";

const Thing = mapping({
  id: field(String, { from: "path" }),
  session: field(String, { from: "cookie" }),
  name: String,
  page: field(int(), { default: 1 }),
  tags: field(array(String), { default: [] }),
  big: optional(int64()),
  address: optional(mapping({ city: String })),
  docs: optional(array(file())),
});

const hashOf = (bytes) => createHash("sha1").update(bytes).digest("hex");

export async function handle(request, options) {
  try {
    const result = await Thing.tryFromRequest(request, options);
    if (!result.ok) return { issues: result.issues.map(({ code, key }) => `${code} ${key}`.trim()) };
    const { name, docs = [] } = result.value;
    const hashes = await Promise.all(docs.map(async (doc) => hashOf(Buffer.from(await doc.arrayBuffer()))));
    const { session } = result.value;
    return { ...result.value.toJSON(), session, name: name.length > 100 ? hashOf(name) : name, hashes };
  } catch (error) {
    return { thrown: error.message };
  }
}
