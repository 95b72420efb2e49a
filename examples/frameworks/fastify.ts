// npx tsx examples/frameworks/fastify.ts
import Fastify from "fastify";
import { paramsPlugin } from "http-params-serializable/fastify";
import { announce, host, port } from "../listen";
import { UpdateUser } from "../update-user";
import { receiveWebhook } from "../webhook";
import { AddAddresses, AddPhoto } from "../whole-bodies";

const app = Fastify();
// Fastify answers 415 to a type that it is not told of.
app.register(paramsPlugin, { contentTypes: ["image/*"] });
app.put("/users/:id", (request) => UpdateUser.fromRequest(request));
app.post("/addresses", (request) => AddAddresses.fromRequest(request));
app.post("/photos", (request) => AddPhoto.fromRequest(request));
app.post("/webhook", (request) => receiveWebhook(request));

app.listen({ port, host }).then(() => announce(app.server));
