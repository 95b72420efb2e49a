import { disableCodeGeneration } from "http-params-serializable";

disableCodeGeneration();
