// The build that a page ships. It reads a few URLs and forms, so its size counts and its speed does not.

export const IS_FOR_NODE: boolean = false;
export const IS_FOR_SERVERS: boolean = false;
export const HAS_FAST_PATHS: boolean = false;
export const GENERATES_CODE: boolean = false;
export const CHECKS_DECLARATIONS: boolean = false;
