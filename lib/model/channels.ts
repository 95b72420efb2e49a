import type { ParamSource } from "./options";

/** What is being read: a source, or `fromObject`'s value, which is both the query and the body. */
export const enum Channel {
  Query,
  Body,
  Object,
  Path,
  Header,
  Cookie,
}

export const CHANNELS = ["query", "body", "object", "path", "header", "cookie"] as const;

export function channelOf(source: ParamSource): Channel {
  return CHANNELS.indexOf(source);
}

/** Whether a channel is the query or the body. Only those know `paramKey` and `strict`. */
export function isPayload(channel: Channel): boolean {
  return channel <= Channel.Object;
}
