// A Nest app that is half-way from class-validator: npm run start:nest [-- fastify]. Swagger UI is at /api.
import { ClassSerializerInterceptor, Module, ValidationPipe, type INestApplication } from "@nestjs/common";
import { NestFactory, Reflector } from "@nestjs/core";
import { FastifyAdapter, type NestFastifyApplication } from "@nestjs/platform-fastify";
import { DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
import { paramsPlugin } from "http-params-serializable/fastify";
import { ParamsPipe, withParams } from "http-params-serializable/nest";
import { UsersController } from "./users.controller.mjs";
import { UsersService } from "./users.service.mjs";

@Module({ controllers: [UsersController], providers: [UsersService] })
class AppModule {}

async function createApp(): Promise<INestApplication> {
  if (process.argv[2] !== "fastify") return NestFactory.create(AppModule, { logger: ["error", "warn"] });
  const app = await NestFactory.create<NestFastifyApplication>(AppModule, new FastifyAdapter(), {
    logger: ["error", "warn"],
  });
  await app.register(paramsPlugin, { problems: false });
  return app;
}

const app = await createApp();
const fallback = new ValidationPipe({ whitelist: true, transform: true, validateCustomDecorators: true });
app.useGlobalPipes(new ParamsPipe({ fallback, context: { users: app.get(UsersService) } }));
app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector)));

const config = new DocumentBuilder().setTitle("Users").build();
SwaggerModule.setup(
  "api",
  app,
  withParams(app, () => SwaggerModule.createDocument(app, config)),
);

await app.listen(Number(process.env.PORT ?? 3000), "127.0.0.1");
console.log(`Listening on ${await app.getUrl()}/api`);
