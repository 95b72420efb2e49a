// What the framework adapters may use: the public names, and these. They are bundled apart, and share this one copy.
export * from "./index";
export { watchFields } from "./declare/field-watchers";
export { readInput } from "./declare/inputs";
export { modelOf } from "./declare/param-serializable";
export { DocumentBuilder, withParameters } from "./describe/operations/document";
export { takesFile } from "./describe/operations/placement";
export { modelOfInstance } from "./model/instances";
export { routesOf } from "./model/keys/routes";
export { classReaches, reaches } from "./model/shape-tests";
export { verified } from "./model/verify";
export { asyncFieldOf } from "./read/read";
export { wholeEntry } from "./read/state/entry";
export { isShown } from "./write/values/object";
export { show } from "./write/values/value";

export { Source } from "./model/keys/sources";
export { Kind, type ClassModel } from "./model/model";
export { Format } from "./read/state/entry";
