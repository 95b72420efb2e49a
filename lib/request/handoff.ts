// What the Fastify plugin leaves on a Node request. The symbols are global, as the plugin is bundled apart.

/** The bytes of a JSON body, and whether they are past any content encoding. */
export const KEPT_BODY: unique symbol = /* @__PURE__ */ Symbol.for("http-params-serializable.body");
export const RESPONSE: unique symbol = /* @__PURE__ */ Symbol.for("http-params-serializable.response");

export interface Handoff {
  [KEPT_BODY]?: { readonly bytes: Uint8Array; readonly isInflated: boolean };
  [RESPONSE]?: unknown;
}
