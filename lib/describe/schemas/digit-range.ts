// A bigint is text in JSON, where `minimum` and `maximum` do not apply. Its bounds become a pattern instead.

/** Digits that are as many as the bound's, and equal to it or on one side of it. */
function sameLength(bound: string, side: "above" | "below"): string[] {
  const branches = [...bound].flatMap((digit, at) => {
    const [low, high] = side === "above" ? [Number(digit) + 1, 9] : [0, Number(digit) - 1];
    const rest = bound.length - at - 1;
    return low > high ? [] : `${bound.slice(0, at)}[${low}-${high}]${rest > 0 ? `\\d{${rest}}` : ""}`;
  });
  return [bound, ...branches];
}

function atLeast(magnitude: string): string {
  return `(?:${[...sameLength(magnitude, "above"), `[1-9]\\d{${magnitude.length},}`].join("|")})`;
}

function atMost(magnitude: string): string {
  const shorter = magnitude.length > 1 ? [`\\d{1,${magnitude.length - 1}}`] : [];
  return `(?:${[...sameLength(magnitude, "below"), ...shorter].join("|")})`;
}

/** Matches the integers from `min` to `max`, as they are written. */
export function digitRangePattern(min: string | undefined, max: string | undefined): string {
  const lower =
    min === undefined ? "" : min.startsWith("-") ? `(?=\\d|-${atMost(min.slice(1))}$)` : `(?=${atLeast(min)}$)`;
  const upper =
    max === undefined ? "" : max.startsWith("-") ? `(?=-${atLeast(max.slice(1))}$)` : `(?=-|${atMost(max)}$)`;
  return `^${lower}${upper}-?\\d+$`;
}
