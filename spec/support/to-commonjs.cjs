// A Jest transformer, as Jest on Node 20 cannot require an ES module.
const { transformSync } = require("esbuild");

exports.process = (source) => transformSync(source, { format: "cjs" });
