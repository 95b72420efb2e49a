// npx tsx --tsconfig examples/frameworks/nest/tsconfig.json examples/frameworks/nest/main.mts [fastify]
import { Controller, HttpCode, Module, Post, Put, Req, type INestApplication } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { FastifyAdapter, type NestFastifyApplication } from "@nestjs/platform-fastify";
import type { RequestLike } from "http-params-serializable";
import { paramsPlugin } from "http-params-serializable/fastify";
import { ParamErrorFilter, RequestParams } from "http-params-serializable/nest";
import { announce, host, port } from "../../listen.js";
import { UpdateUser } from "../../update-user.js";
import { receiveWebhook } from "../../webhook.js";
import { AddAddresses, AddPhoto } from "../../whole-bodies.js";

@Controller()
class AppController {
  @Put("users/:id")
  update(@RequestParams(UpdateUser) params: UpdateUser): UpdateUser {
    return params;
  }

  @Post("addresses")
  @HttpCode(200)
  addAddresses(@RequestParams(AddAddresses) params: AddAddresses): AddAddresses {
    return params;
  }

  @Post("photos")
  @HttpCode(200)
  addPhoto(@RequestParams(AddPhoto) params: AddPhoto): AddPhoto {
    return params;
  }

  @Post("webhook")
  @HttpCode(200)
  webhook(@Req() request: RequestLike): Promise<object> {
    return receiveWebhook(request);
  }
}

@Module({ controllers: [AppController] })
class AppModule {}

async function createApp(): Promise<INestApplication> {
  // With Nest's own parser left on, `rawBody` keeps 64-bit JSON ids exact.
  if (process.argv[2] !== "fastify") return NestFactory.create(AppModule, { logger: ["error"], rawBody: true });
  const app = await NestFactory.create<NestFastifyApplication>(AppModule, new FastifyAdapter(), {
    logger: ["error"],
    bodyParser: false,
  });
  await app.register(paramsPlugin, { problems: false, contentTypes: ["image/*"] });
  return app;
}

const app = await createApp();
app.useGlobalFilters(new ParamErrorFilter());
await app.listen(port, host);
await announce(app.getHttpServer());
