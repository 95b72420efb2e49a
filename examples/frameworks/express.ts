// npx tsx examples/frameworks/express.ts
import express, { type ErrorRequestHandler, type RequestHandler } from "express";
import { ParamError } from "http-params-serializable";
import multer from "multer";
import { announce, host, port } from "../listen";
import { UpdateUser } from "../update-user";

const update: RequestHandler = async (req, res) => {
  res.json(await UpdateUser.fromRequest(req));
};

const problems: ErrorRequestHandler = (error, _req, res, next) =>
  error instanceof ParamError
    ? res.status(error.status).type("application/problem+json").json(error.toProblem())
    : next(error);

const app = express();
// No body parser is needed. Those that an app already has do no harm.
app.put("/users/:id", update);
app.put("/parsers/users/:id", express.json(), express.urlencoded({ extended: true }), update);
app.put("/multer/users/:id", multer().any(), update);
app.use(problems);

announce(app.listen(port, host));
