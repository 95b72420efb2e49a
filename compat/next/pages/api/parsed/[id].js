import { describeUpload } from "../../../upload.js";

export default async function handler(req, res) {
  res.json(await describeUpload(req, { path: req.query }));
}
