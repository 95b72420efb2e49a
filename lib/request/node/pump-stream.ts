import type { IncomingMessage } from "node:http";
import type { Readable } from "node:stream";
import { clearTimeout, setTimeout } from "node:timers";
import { Refusal, type Fault } from "../../issues/faults";
import type { Sink } from "../wire/bytes";

/**
 * Feeds a Node stream to a sink, with backpressure. A stream that fails or closes early gives `broken`.
 * It never destroys the stream: that would reset the connection, and no response would arrive.
 * `request` is where the stream is piped from, if it is: a pipe does not pass on that its source broke off.
 */
export function pumpStream(
  stream: Readable,
  sink: Sink,
  broken: Fault,
  signal?: AbortSignal,
  request?: Readable,
): Promise<void> {
  return new Promise((resolve, reject) => {
    let waiting: Promise<void> | undefined;
    let isPaused = false;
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
        isPaused = true;
        stream.pause();
        waiting = wait.then(() => {
          isPaused = false;
          if (!isOver) stream.resume();
        }, stop);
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

    // Another reader of the stream may pause it for good, as one does at a limit of its own.
    const onPause = (): void => queueMicrotask(() => void (isPaused || isOver || stream.resume()));
    const onRequestClose = (): void => void (request!.readableEnded || onBreak());

    if (stream.destroyed || signal?.aborted) return onBreak();
    if (request?.destroyed) onRequestClose();
    request?.on("close", onRequestClose);
    if (stream.readableFlowing !== null) stream.on("pause", onPause);
    signal?.addEventListener("abort", onBreak);
    stream.on("error", onBreak).on("close", onBreak).on("end", onEnd).on("data", onData);
    if (!stream.readableFlowing) stream.resume();
  });
}

/** Waits for a reader that is still taking a stream, as what it keeps is there only at the end. */
export function otherReaderDone(
  stream: Readable,
  request: Readable,
  signal: AbortSignal | undefined,
): Promise<void> | undefined {
  if (!stream.readableFlowing || stream.readableEnded || stream.destroyed || signal?.aborted) return undefined;
  return new Promise((resolve) => {
    const done = (): void => {
      signal?.removeEventListener("abort", done);
      resolve();
    };
    for (const event of ["end", "pause", "close", "error"]) stream.once(event, done);
    request.once("close", () => request.readableEnded || done());
    signal?.addEventListener("abort", done);
  });
}

/** A client that does not keep its connection gets this long to finish sending, or to pause, before we answer. */
const LINGER_MS = 5000;
const LINGER_IDLE_MS = 50;

/**
 * Drains a request. Where the connection closes after the response, Node would close it on unread bytes, which resets it
 * before the client has read the response; so there we wait a little for the client to finish.
 */
export function drain(stream: IncomingMessage): Promise<void> | undefined {
  stream.resume();
  const isKeptAlive = stream.httpVersion !== "1.0" && !/close/i.test(stream.headers.connection ?? "");
  if (isKeptAlive || stream.complete || stream.destroyed) return undefined;
  return new Promise((resolve) => {
    const done = (): void => {
      clearTimeout(idle);
      clearTimeout(overall);
      stream.off("data", postpone);
      resolve();
    };
    const postpone = (): unknown => idle.refresh();
    const idle = setTimeout(done, LINGER_IDLE_MS);
    const overall = setTimeout(done, LINGER_MS);
    stream.on("data", postpone).once("end", done);
  });
}
