// npx tsx examples/frameworks/hono.ts
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { announce, host, port } from "../listen";
import { UpdateUser } from "../update-user";
import { receiveWebhook } from "../webhook";
import { AddAddresses, AddPhoto } from "../whole-bodies";

// Hono sends a ParamError as application/problem+json by itself.
const app = new Hono()
  .put("/users/:id", async (c) => c.json(await UpdateUser.fromRequest(c)))
  .post("/addresses", async (c) => c.json(await AddAddresses.fromRequest(c)))
  .post("/photos", async (c) => c.json(await AddPhoto.fromRequest(c)))
  .post("/webhook", async (c) => c.json(await receiveWebhook(c)));

announce(serve({ fetch: app.fetch, port, hostname: host }));
