import { describeUpload } from "../../../upload.js";

export const config = { api: { bodyParser: false } };

export default async function handler(req, res) {
  res.json(await describeUpload(req, { path: req.query }));
}
