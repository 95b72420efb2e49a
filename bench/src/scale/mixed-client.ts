// Sends good and bad requests to loopback, each with a number of its own, and counts the answers that are wrong.
import { Agent, request } from "node:http";
import { gzipSync } from "node:zlib";
import { MULTIPART, part } from "./report.js";

const CONNECTIONS = 64;
const agent = new Agent({ keepAlive: true, maxSockets: CONNECTIONS });
const type = (contentType: string): object => ({ "content-type": contentType });
const [FORM, JSON_TYPE] = [type("application/x-www-form-urlencoded"), type("application/json")];
const upload = (n: string, bytes: number): string =>
  `${part('name="doc"; filename="a"', "x".repeat(bytes))}${part('name="n"', n)}--B--`;

type Exchange = [query: string, headers: object, body: string | Buffer, answer: string];

function exchange(n: number): Exchange {
  // One request in a hundred has a file that goes to disk, and half of those fail after it.
  if (n % 100 === 0)
    return n % 200 === 0
      ? ["", type(MULTIPART), upload(`${n}`, 300_000), `200 ${n} 300000`]
      : ["", type(MULTIPART), upload("x", 300_000), "400 type_cast"];
  const kinds: (() => Exchange)[] = [
    () => [`n=${n}`, {}, "", `200 ${n} 0`],
    () => ["n=0", FORM, `n=${n}`, `200 ${n} 0`],
    () => ["", JSON_TYPE, `{"n":${n}}`, `200 ${n} 0`],
    () => ["", { ...JSON_TYPE, "content-encoding": "gzip" }, gzipSync(`{"N":"${n}"}`), `200 ${n} 0`],
    () => ["", type(MULTIPART), upload(`${n}`, n % 999), `200 ${n} ${n % 999}`],
    () => ["", FORM, `n=x${n}`, "400 type_cast"],
    () => ["", JSON_TYPE, "{}", "400 missing"],
    () => ["", JSON_TYPE, `{"n":${n}`, "400 malformed"],
    () => ["", type(MULTIPART), upload(`${n}`, 10).slice(0, -9), "400 malformed"],
    () => ["", FORM, `n=${"1".repeat(20_000)}`, "413 too_large"],
    () => ["", type("text/xml"), "<n/>", "415 unsupported"],
  ];
  return kinds[n % kinds.length]!();
}

function isRight(port: number, [query, headers, body, answer]: Exchange): Promise<boolean> {
  return new Promise((resolve) => {
    request(
      { host: "127.0.0.1", port, agent, method: "POST", path: `/?${query}`, headers: { ...headers } },
      async (response) => {
        resolve(`${response.statusCode} ${(await response.toArray()).join("")}` === answer);
      },
    )
      .on("error", () => resolve(false))
      .end(body);
  });
}

let sent = 0;
process.on("message", async ({ port, requests }: { port: number; requests: number }) => {
  const end = sent + requests;
  let wrong = 0;
  const drive = async (): Promise<void> => {
    while (sent < end) if (!(await isRight(port, exchange(sent++)))) wrong++;
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, drive));
  process.send!(wrong);
});
