import { CHECKS_DECLARATIONS } from "../../edition/edition";
import { checkOptionNames, misdeclared } from "../../issues/definition-error";
import { constraint } from "../../issues/faults";
import { invalid } from "../../issues/validated";
import { isURL } from "../../model/brands";
import { defineScalar, type ScalarConverter } from "../converter";

/** The options of `url()`. */
export interface UrlOptions {
  /** With or without the colon. Default: `http` and `https`. */
  readonly protocols?: readonly string[];
}

const URL_WORDS = 50;

/**
 * An absolute URL.
 *
 * @example
 * url({ protocols: ["https", "mailto"] })
 */
export function url(options: UrlOptions = {}): ScalarConverter<URL> {
  return defineScalar<URL>("URL", () => {
    checkOptionNames("url()", options, ["protocols"]);
    const protocols = (options.protocols ?? ["http", "https"]).map((name) => name.toLowerCase().replace(/:$/, ""));
    if (CHECKS_DECLARATIONS && protocols.length === 0) misdeclared("url() allows no protocol; list at least one");
    const notAbsolute = invalid("expected an absolute URL such as https://example.com/page");
    const wrongProtocol = constraint("pattern", `must use ${protocols.join(" or ")}`, {
      expected: protocols.join(", "),
    });
    const escaped = protocols.map((name) => name.replace(/[+.]/g, "\\$&"));
    return {
      fromParam(text) {
        try {
          return new URL(text);
        } catch {
          return notAbsolute;
        }
      },
      toParam: (value) => value.href,
      is: isURL,
      words: URL_WORDS,
      check: (value) => (protocols.includes(value.protocol.slice(0, -1)) ? undefined : wrongProtocol),
      facts: { type: "string", format: "uri", pattern: new RegExp(`^(?:${escaped.join("|")}):`) },
    };
  });
}
