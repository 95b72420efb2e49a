// The build for edge workers, which forbid generated code, and for a browser during development.

export const IS_FOR_NODE: boolean = false;
export const IS_FOR_SERVERS: boolean = true;
export const HAS_FAST_PATHS: boolean = true;
export const GENERATES_CODE: boolean = false;
export const CHECKS_DECLARATIONS: boolean = true;
