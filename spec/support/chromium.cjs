const { existsSync } = require("node:fs");
const { delimiter, join } = require("node:path");

/** The options that start the Chromium on PATH, with nothing of its own going to the network. */
exports.launchOptions = function launchOptions() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const executablePath = process.env.PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
  if (!executablePath) throw new Error(`None of ${names.join(", ")} is on PATH`);
  return {
    executablePath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  };
};
