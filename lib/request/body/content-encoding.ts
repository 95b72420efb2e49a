import { inflate } from "../platform/platform";
import { malformed, refuse, unsupported } from "../../issues/faults";
import { quote } from "../../issues/quote";
import type { Pump } from "../wire/bytes";

const MAX_LAYERS = 2;
/** Compressed data is never much longer than what it holds. Without a bound, a stream of empty blocks would never end. */
const SLACK = 256 * 1024;

/** Some clients name their charset or their transfer encoding here, which changes no byte. */
const NO_CODING = /^(?:|identity|none|utf-?8|us-ascii|iso-8859-\d+|binary|[78]bit)$/;

export function codingsOf(header: string | undefined): string[] {
  const codings = header?.toLowerCase().split(",") ?? [];
  return codings.map((coding) => coding.trim().replace(/^x-gzip$/, "gzip")).filter((coding) => !NO_CODING.test(coding));
}

/** Undoes each content encoding, the last one first. With `mayBePlain`, gzip that does not start as gzip has been undone already. */
export function decoded(pump: Pump, codings: readonly string[], mayBePlain = false): Pump {
  return codings.reduceRight((source, coding) => layer(source, coding, codings.length, mayBePlain), pump);
}

function layer(source: Pump, coding: string, layers: number, mayBePlain: boolean): Pump {
  return async (sink) => {
    let compressed = 0;
    let plain = 0;
    const counted: Pump = (inflater) =>
      source(async (chunk) => {
        await inflater(chunk);
        if ((compressed += chunk.length) > 2 * plain + SLACK)
          refuse(malformed(`has a ${coding} body that is mostly padding`));
      });
    const pump = layers <= MAX_LAYERS ? inflate(counted, coding, mayBePlain) : undefined;
    const refusal = unsupported(`has the content encoding ${quote(coding)}; send gzip, deflate or none`);
    await (pump
      ? pump((chunk) => {
          plain += chunk.length;
          return sink(chunk);
        })
      : source((chunk) => (chunk.length > 0 ? refuse(refusal) : undefined)));
  };
}
