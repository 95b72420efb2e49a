// What this build of the library holds. The bundler drops the code behind a flag that is off. These are the flags of the
// build for Node, Bun and Deno; `edition.web.ts` and `edition.browser.ts` stand in for this file in the other two.

/** Whether it may be handed the requests of Node's frameworks, and keep files on a disk. */
export const IS_FOR_NODE: boolean = true;
/** Whether it may serve many clients from one heap. It then counts the memory that each read takes, and knows h3. */
export const IS_FOR_SERVERS: boolean = true;
/** Whether it has the shortcuts, most of which are in the `fast` folders. */
export const HAS_FAST_PATHS: boolean = true;
/** Whether those may call `new Function`. */
export const GENERATES_CODE: boolean = true;
/** Whether it looks for every mistake in a declaration, and says how to mend a mistake of the program's. */
export const CHECKS_DECLARATIONS: boolean = true;
