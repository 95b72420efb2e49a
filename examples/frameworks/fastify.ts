// npx tsx examples/frameworks/fastify.ts
import Fastify from "fastify";
import { paramsPlugin } from "http-params-serializable/fastify";
import { announce, host, port } from "../listen";
import { UpdateUser } from "../update-user";

const app = Fastify();
app.register(paramsPlugin);
app.put("/users/:id", (request) => UpdateUser.fromRequest(request));

app.listen({ port, host }).then(() => announce(app.server));
