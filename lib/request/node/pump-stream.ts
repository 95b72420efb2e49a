import type { Readable } from "node:stream";
import { Refusal, type Fault } from "../../issues/faults";
import type { Sink } from "../bytes";

/**
 * Feeds a Node stream to a sink, with backpressure. A stream that fails or closes early gives `broken`.
 * It never destroys the stream: that would reset the connection, and no response would arrive.
 */
export function pumpStream(stream: Readable, sink: Sink, broken: Fault, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    let waiting: Promise<void> | undefined;
    let isOver = false;

    const detach = (): void => {
      isOver = true;
      signal?.removeEventListener("abort", onBreak);
    };
    const stop = (thrown: unknown): void => {
      detach();
      stream.off("data", onData);
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- a Refusal, or whatever the sink threw
      reject(thrown);
    };
    const onBreak = (): void => {
      if (!isOver) stop(new Refusal(broken));
    };
    const onData = (chunk: Buffer | string): void => {
      try {
        const wait = sink(typeof chunk === "string" ? Buffer.from(chunk, stream.readableEncoding ?? "utf8") : chunk);
        if (!wait) return;
        stream.pause();
        waiting = wait.then(() => void (isOver || stream.resume()), stop);
      } catch (thrown) {
        stop(thrown);
      }
    };
    const onEnd = (): void => {
      // An HTTP/2 request that was reset ends as if it were whole.
      if ((stream as { aborted?: boolean }).aborted) return onBreak();
      if (isOver) return;
      detach();
      if (waiting) void waiting.then(resolve);
      else resolve();
    };

    if (stream.destroyed || signal?.aborted) return onBreak();
    signal?.addEventListener("abort", onBreak);
    stream.on("error", onBreak).on("close", onBreak).on("end", onEnd).on("data", onData);
    if (!stream.readableFlowing) stream.resume();
  });
}
