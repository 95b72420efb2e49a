import { once } from "node:events";
import type { AddressInfo, Server } from "node:net";

export const host = "127.0.0.1";
export const port = Number(process.env.PORT ?? 3000);

/** Waits for a server to listen, and says where it does. */
export async function announce(server: Server): Promise<string> {
  if (!server.listening) await once(server, "listening");
  const origin = `http://${host}:${(server.address() as AddressInfo).port}`;
  console.log(`Listening on ${origin}`);
  return origin;
}
