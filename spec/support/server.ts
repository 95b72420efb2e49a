import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { Readable } from "node:stream";
import { isBrowserBuild } from "./builds";

function asFetchRequest(req) {
  const { method, url, headers } = req;
  const body = method === "GET" ? undefined : Readable.toWeb(req);
  return new Request(`http://localhost${url}`, { method, headers, body, duplex: "half" });
}

/** A server on loopback for one spec file. Each exchange gives the handler for its own request. */
export function useServer() {
  let handle;
  const server = createServer({ maxHeaderSize: 2 ** 20 }, (req, res) => handle(req, res));
  beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
  afterAll(() => {
    server.closeAllConnections();
    server.close();
  });
  const port = () => server.address().port;

  /** Runs `read` on the next request, answers with the status of its result, and gives that result. */
  const next = (read) =>
    new Promise((resolve, reject) => {
      handle = (req, res) =>
        Promise.resolve(read(isBrowserBuild ? asFetchRequest(req) : req, res))
          .then(
            (result) => {
              res.statusCode = result?.error?.status ?? 200;
              resolve(result);
            },
            (error) => {
              res.statusCode = 500;
              reject(error);
            },
          )
          .finally(() => res.end());
    });

  return {
    port,
    next,
    url: (path = "/") => `http://127.0.0.1:${port()}${path}`,
    async fetch(read, path, init) {
      const [result] = await Promise.all([
        next(read),
        fetch(this.url(path), init).then((response) => response.arrayBuffer()),
      ]);
      return result;
    },
    /** A raw socket that has sent the head of a POST. */
    async open(headers, path = "/") {
      const socket = connect(port(), "127.0.0.1").setNoDelay(true);
      socket.on("error", () => {});
      await once(socket, "connect");
      const lines = Object.entries({ host: "localhost", ...headers }).map(([name, value]) => `${name}: ${value}\r\n`);
      socket.write(Buffer.from(`POST ${path} HTTP/1.1\r\n${lines.join("")}\r\n`));
      return socket;
    },
    /** Sends each chunk as an HTTP chunk of its own, so that the server is given them one by one. */
    async chunks(read, headers, chunks, path = "/") {
      const result = next(read);
      result.catch(() => {});
      const socket = await this.open({ ...headers, "transfer-encoding": "chunked" }, path);
      const framed = chunks.map((chunk) => Buffer.from(chunk)).filter((chunk) => chunk.length > 0);
      socket.write(Buffer.concat([...framed.map(httpChunk), Buffer.from("0\r\n\r\n")]));
      return result.finally(() => socket.destroy());
    },
  };
}

export function httpChunk(bytes) {
  return Buffer.concat([
    Buffer.from(`${Buffer.byteLength(bytes).toString(16)}\r\n`),
    Buffer.from(bytes),
    Buffer.from("\r\n"),
  ]);
}

export const FORM = { "content-type": "application/x-www-form-urlencoded" };
export const JSON_TYPE = { "content-type": "application/json" };
export const MULTIPART = { "content-type": "multipart/form-data; boundary=B" };

/** A multipart body with the boundary B. A part is [the rest of its Content-Disposition, its content, more headers]. */
export function multipart(...parts) {
  const pieces = parts.flatMap(([disposition, content, headers = []]) => [
    "--B\r\nContent-Disposition: form-data; ",
    disposition,
    ...headers.map((header) => `\r\n${header}`),
    "\r\n\r\n",
    content,
    "\r\n",
  ]);
  return Buffer.concat([...pieces, "--B--\r\n"].map((piece) => Buffer.from(piece)));
}

export async function eventually(check) {
  for (let tries = 0; tries < 500; tries++) {
    if (check()) return;
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  throw new Error(`Never came true: ${check}`);
}
