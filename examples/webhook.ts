// A webhook receiver: it checks the signature of the body's bytes, and then reads the event that they hold.
import { createHmac, timingSafeEqual } from "node:crypto";
import { Param, ParamSerializable, decimal, discriminated, rawBody, type RequestLike } from "http-params-serializable";

const SECRET = process.env.WEBHOOK_SECRET ?? "for the example only";

class Signed extends ParamSerializable {
  @Param({ converter: String, from: "header", key: "x-signature" }) signature!: string;
}

class Paid extends ParamSerializable {
  @Param(decimal({ scale: 2 })) amount!: string;
}

class Failed extends ParamSerializable {
  @Param(String) reason!: string;
}

class Delivery extends ParamSerializable {
  @Param({ converter: discriminated("type", { paid: Paid, failed: Failed }), flatten: true, from: "body" })
  event!: Paid | Failed;
}

export async function receiveWebhook(request: RequestLike): Promise<{ outcome: string }> {
  const sent = Buffer.from((await Signed.fromRequest(request)).signature, "hex");
  const expected = createHmac("sha256", SECRET)
    .update(await rawBody(request))
    .digest();
  if (sent.length !== expected.length || !timingSafeEqual(sent, expected)) return { outcome: "ignored" };

  const { event } = await Delivery.fromRequest(request);
  return { outcome: event instanceof Paid ? `paid ${event.amount}` : `failed: ${event.reason}` };
}
