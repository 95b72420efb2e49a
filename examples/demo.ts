// Starts a server, sends it five requests, prints what it made of each, and exits.
import { createServer } from "node:http";
import { announce, host } from "./listen";
import { UpdateUser } from "./update-user";

const server = createServer(async (req, res) => {
  const id = /^\/users\/([^/?]+)/.exec(req.url ?? "")?.[1];
  const result = await UpdateUser.tryFromRequest(req, { path: { id } });
  if (result.ok) {
    await using user = result.value;
    console.log(user);
  } else {
    res.statusCode = result.error.status;
    console.log(result.error.name, result.issues);
  }
  res.end();
});

async function main(): Promise<void> {
  const origin = await announce(server.listen(0, host));
  const send = async (title: string, status: number, path: string, init?: RequestInit): Promise<void> => {
    console.log(`\n# ${title}: ${init?.method ?? "GET"} ${path}`);
    const response = await fetch(origin + path, init);
    if (response.status !== status) throw new Error(`Expected ${status}, got ${response.status}`);
  };
  const upload = new FormData();
  upload.append("name", "Ada");
  upload.append("avatar", new File([new Uint8Array(1024)], "menú.png", { type: "image/png" }));

  await send("A query", 200, "/users/7?name=Ada&admin=false&tags=maths");
  await send("A form", 200, "/users/7", {
    method: "PUT",
    body: new URLSearchParams("name=Ada&address[city]=London&address[zip]=W1"),
  });
  await send("JSON", 200, "/users/7", {
    method: "PUT",
    headers: { "content-type": "application/json" },
    body: '{"name":"Ada","theme":"dark","team_id":9007199254740993}',
  });
  await send("A file upload", 200, "/users/7", { method: "PUT", body: upload });
  await send("A bad request", 400, "/users/seven?theme=pink&address[city]=London");
}

main().finally(() => server.close());
