import { Refusal } from "../issues/faults";
import { createIssue, WHOLE_REQUEST } from "../issues/messages";
import { errorFor } from "../issues/param-error";
import { isPromise } from "../model/brands";
import { withLimits, type ParamLimits } from "../model/limits";
import { adapt, type RequestLike } from "./adapt";
import { buffered, bufferStream, exactBytes, openBody } from "./body/bytes-of-body";

/** The options of `rawBody`. */
export interface RawBodyOptions {
  /** Only `bodyBytes` counts. */
  readonly limits?: ParamLimits;
  /** Stops the read, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/**
 * A body's bytes, decompressed, for checking a webhook's signature. It works before or after `fromRequest`. Where a
 * framework has kept no bytes it throws, naming the fix. A body that is too large or broken gives a `ParamError`.
 *
 * @example
 * const signature = createHmac("sha256", secret).update(await rawBody(req)).digest();
 */
export async function rawBody(request: RequestLike, { limits: own, signal }: RawBodyOptions = {}): Promise<Uint8Array> {
  const incoming = adapt(request);
  const limits = withLimits(own);
  try {
    signal?.throwIfAborted();
    const body = openBody(incoming, signal);
    const bytes = await (isPromise(body)
      ? buffered(exactBytes(incoming, await body), limits)
      : bufferStream(incoming, body, limits));
    // A copy, as `fromRequest` may read the bytes later, and as they may share a buffer with those of other requests.
    return new Uint8Array(bytes);
  } catch (thrown) {
    await incoming.abandon?.();
    signal?.throwIfAborted();
    throw thrown instanceof Refusal ? errorFor([createIssue(thrown.fault, WHOLE_REQUEST)]) : thrown;
  }
}
