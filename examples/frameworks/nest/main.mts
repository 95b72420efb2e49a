// npx tsx --tsconfig examples/frameworks/nest/tsconfig.json examples/frameworks/nest/main.mts [fastify]
import { Controller, Module, Put, type INestApplication } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { FastifyAdapter, type NestFastifyApplication } from "@nestjs/platform-fastify";
import { paramsPlugin } from "http-params-serializable/fastify";
import { ParamErrorFilter, RequestParams } from "http-params-serializable/nest";
import { announce, host, port } from "../../listen.js";
import { UpdateUser } from "../../update-user.js";

@Controller("users")
class UsersController {
  @Put(":id")
  update(@RequestParams(UpdateUser) params: UpdateUser): UpdateUser {
    return params;
  }
}

@Module({ controllers: [UsersController] })
class AppModule {}

async function createApp(): Promise<INestApplication> {
  // With Nest's own parser left on, `rawBody` keeps 64-bit JSON ids exact.
  if (process.argv[2] !== "fastify") return NestFactory.create(AppModule, { logger: ["error"], rawBody: true });
  const app = await NestFactory.create<NestFastifyApplication>(AppModule, new FastifyAdapter(), {
    logger: ["error"],
    bodyParser: false,
  });
  await app.register(paramsPlugin, { problems: false });
  return app;
}

const app = await createApp();
app.useGlobalFilters(new ParamErrorFilter());
await app.listen(port, host);
await announce(app.getHttpServer());
