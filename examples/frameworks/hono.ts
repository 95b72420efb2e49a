// npx tsx examples/frameworks/hono.ts
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { announce, host, port } from "../listen";
import { UpdateUser } from "../update-user";

// Hono sends a ParamError as application/problem+json by itself.
const app = new Hono().put("/users/:id", async (c) => c.json(await UpdateUser.fromRequest(c)));

announce(serve({ fetch: app.fetch, port, hostname: host }));
