import { allowFastPaths } from "../../lib/edition/fast-paths";

allowFastPaths("none");
// The programs that specs start have only the public switch.
process.env.WITHOUT_CODE_GENERATION = "1";
