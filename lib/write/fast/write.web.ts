// The build for browsers and edge workers has no fast paths: workers forbid generated code, and bundles should be small.

export const writeJsonFast = (): undefined => undefined;
export const showFast = (): undefined => undefined;
