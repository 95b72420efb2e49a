// Standard decorators get no metadata object, and `await using` no symbol, unless these exist before a class is defined.
const known = Symbol as { metadata?: symbol; asyncDispose?: symbol };
known.metadata ??= Symbol.for("Symbol.metadata");
known.asyncDispose ??= Symbol.for("Symbol.asyncDispose");

export const METADATA = known.metadata;
