// The build for browsers and edge workers has no fast paths: workers forbid generated code, and bundles should be small.

export const readFast = (): undefined => undefined;
export const scanJson = (): undefined => undefined;
export const disableCodeGeneration = (): void => {};
