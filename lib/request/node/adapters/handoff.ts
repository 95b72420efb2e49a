// What the Fastify plugin leaves on a Node request. The symbol is global, as the plugin is bundled apart.

export const HANDOFF: unique symbol = /* @__PURE__ */ Symbol.for("http-params-serializable.handoff");

export interface Handoff {
  response?: unknown;
  /** The stream that Fastify gave its content type parser, which a `preParsing` hook may have put in the request's place. */
  payload?: unknown;
  /** The bytes of a JSON body, past any content encoding. */
  bytes?: Uint8Array;
}

export interface HandedOver {
  [HANDOFF]?: Handoff;
}
