// A user's project, outside the checkout.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { launchOptions } from "../spec/support/chromium.cjs";

const OFFLINE = {
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  SCARF_ANALYTICS: "false",
};
const ENV = { ...process.env, ...OFFLINE, NODE_TEST_CONTEXT: undefined, NO_COLOR: "1" };

export const here = fileURLToPath(new URL(".", import.meta.url));
export const checkout = join(here, "..");
export const tool = (path) => join(here, "node_modules", path);

export function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, env: ENV, encoding: "utf8", stdio: "pipe", timeout: 600_000 }).trim();
  } catch (cause) {
    throw new Error(`${command} ${args.join(" ")}\n${cause.stdout}\n${cause.stderr}`, { cause });
  }
}

export const scratch = mkdtempSync(join(tmpdir(), "params-compat-"));

after(() => rmSync(scratch, { recursive: true }));

/** `npm run test:compat` has built the package. */
export const tarball = join(
  scratch,
  run(checkout, "npm", "pack", "--silent", "--ignore-scripts", "--pack-destination", scratch),
);

export const QUIET_INSTALL = ["--no-audit", "--no-fund", "--prefer-offline"];

/** Makes a project from a folder of the checkout, with what its lock file lists, and the package from a tarball or a URL. */
export function createProject(name, source = tarball, template = "compat/fixtures") {
  const folder = join(scratch, name);
  cpSync(join(checkout, template), folder, { recursive: true, filter: (path) => basename(path) !== "node_modules" });
  if (!existsSync(join(folder, "package.json")))
    writeFileSync(join(folder, "package.json"), JSON.stringify({ name, private: true, type: "module" }));
  run(folder, "npm", "install", ...QUIET_INSTALL, `http-params-serializable@${source}`);
  return folder;
}

/** Starts a server for the length of a test. It gives the origin that the server prints, and all that it has printed. */
export async function serve(context, cwd, ...args) {
  const child = spawn(process.execPath, args, { cwd, env: { ...ENV, PORT: "0" } });
  const server = { origin: "", output: "" };
  const exit = once(child, "exit");
  context.after(() => (child.kill(), exit));
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (chunk) => {
        server.output += chunk;
        server.origin ||= /http:\/\/127\.0\.0\.1:\d+/.exec(server.output)?.[0];
        if (server.origin) resolve();
      });
    exit.then(() => reject(new Error(`The server ended: ${server.output}`)));
  });
  return server;
}

/** Opens a page for the length of a test. `complaints` gets each warning and error of its console. */
export async function openPage(context, url) {
  const browser = await chromium.launch(launchOptions());
  context.after(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1000, height: 800 } });
  const complaints = [];
  page.on("console", (message) => ["warning", "error"].includes(message.type()) && complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.setDefaultTimeout(30_000);
  await page.goto(url);
  // SCREENSHOTS=folder keeps the pictures.
  const picture = (name) =>
    process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
  return { page, complaints, picture };
}
