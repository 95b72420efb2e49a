// npx tsx examples/frameworks/express.ts
import express, { Router, type ErrorRequestHandler } from "express";
import { ParamError } from "http-params-serializable";
import multer from "multer";
import { announce, host, port } from "../listen";
import { UpdateUser } from "../update-user";
import { receiveWebhook } from "../webhook";
import { AddAddresses, AddPhoto } from "../whole-bodies";

const routes = Router()
  .put("/users/:id", async (req, res) => res.json(await UpdateUser.fromRequest(req)))
  .post("/addresses", async (req, res) => res.json(await AddAddresses.fromRequest(req)))
  .post("/photos", async (req, res) => res.json(await AddPhoto.fromRequest(req)))
  .post("/webhook", async (req, res) => res.json(await receiveWebhook(req)));

const problems: ErrorRequestHandler = (error, _req, res, next) =>
  error instanceof ParamError
    ? res.status(error.status).type("application/problem+json").json(error.toProblem())
    : next(error);

const app = express();
// No body parser is needed. Those that an app already has do no harm.
app.use(routes);
app.use("/parsers", express.json(), express.urlencoded({ extended: true }), routes);
app.use("/multer", multer().any(), routes);
app.use(problems);

announce(app.listen(port, host));
