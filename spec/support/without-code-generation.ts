import { disableCodeGeneration } from "http-params-serializable";

disableCodeGeneration();
// For the programs that specs start.
process.env.WITHOUT_CODE_GENERATION = "1";
