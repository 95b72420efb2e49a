// The other end of the socket benchmarks, in a process of its own. It takes one job at a time, and talks to loopback only.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { orderJson } from "./inputs.js";

export type Job = { readonly port: number; readonly path: string } & (
  { readonly uploadBytes: number } | { readonly requests: number }
);

const CONNECTIONS = 32;
const BOUNDARY = "----WebKitFormBoundary7MA4YWxkTrZu0gW";
const BLOCK = randomBytes(2 ** 22);

const head = (path: string, type: string, length: number): string =>
  `POST ${path} HTTP/1.1\r\nhost: localhost\r\ncontent-type: ${type}\r\ncontent-length: ${length}\r\n\r\n`;

function checkAnswer(response: Buffer, expected: string | number): void {
  const text = response.toString("latin1");
  if (!text.startsWith("HTTP/1.1 200") || !text.endsWith(`\r\n\r\n${expected}`))
    throw new Error(`Expected ${expected}, got ${text}`);
}

async function upload(port: number, path: string, bytes: number): Promise<void> {
  const start = `--${BOUNDARY}\r\nContent-Disposition: form-data; name="doc"; filename="a.bin"\r\n\r\n`;
  const end = `\r\n--${BOUNDARY}--\r\n`;
  const socket = connect(port, "127.0.0.1");
  socket.write(head(path, `multipart/form-data; boundary=${BOUNDARY}`, start.length + bytes + end.length) + start);
  for (let sent = 0; sent < bytes; sent += BLOCK.length)
    if (!socket.write(BLOCK.subarray(0, bytes - sent))) await once(socket, "drain");
  socket.write(end);
  checkAnswer((await once(socket, "data"))[0] as Buffer, bytes);
  socket.destroy();
}

let sockets: Socket[] | undefined;
const messagesByPath = new Map<string, Buffer[]>();

function messagesTo(path: string): Buffer[] {
  const messages =
    messagesByPath.get(path) ??
    orderJson.map((body) => Buffer.from(head(path, "application/json", Buffer.byteLength(body)) + body));
  messagesByPath.set(path, messages);
  return messages;
}

/** Raw sockets that stay open, and ready-made requests, keep this side much cheaper than the server, which is what is measured. */
async function flood(port: number, path: string, requests: number): Promise<void> {
  sockets ??= Array.from({ length: CONNECTIONS }, () => connect(port, "127.0.0.1").setNoDelay(true));
  const messages = messagesTo(path);
  let sent = 0;
  const drive = (socket: Socket): Promise<void> =>
    new Promise((resolve) => {
      let current = 0;
      const next = (): unknown =>
        sent < requests ? socket.write(messages[(current = sent++ % messages.length)]!) : resolve();
      socket.removeAllListeners("data").on("data", (response: Buffer) => {
        checkAnswer(response, `Customer ${current}`);
        next();
      });
      next();
    });
  // A client that slept between responses would bill the server for waking it, which is slow and uneven in a virtual machine.
  const stayAwake = (): unknown => sent < requests && setImmediate(stayAwake);
  stayAwake();
  await Promise.all(sockets.map(drive));
}

process.on("message", async (job: Job) => {
  await ("requests" in job ? flood(job.port, job.path, job.requests) : upload(job.port, job.path, job.uploadBytes));
  process.send!("done");
});
