import { fork } from "node:child_process";
import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";

/** Runs `use` with a server in this process and a client in another. `send` gives the client a job, and awaits its reply. */
export async function withClient<T>(
  client: string,
  listener: RequestListener,
  use: (send: (job: object) => Promise<unknown>) => Promise<T>,
): Promise<T> {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  const child = fork(new URL(client, import.meta.url), { execArgv: [] });
  const crash = (): never => {
    throw new Error("The client has failed");
  };
  child.on("exit", crash);
  try {
    return await use(async (job) => {
      child.send({ ...job, port: (server.address() as AddressInfo).port });
      return (await once(child, "message"))[0];
    });
  } finally {
    child.off("exit", crash).kill();
    server.closeAllConnections();
    server.close();
  }
}
