import {
  Param,
  ParamClass,
  ParamSerializable,
  email,
  int,
  oneOf,
  optional,
  plainMessages,
  refineAsync,
  string,
} from "http-params-serializable";

/** Stands for a call to the server. */
const isFree = async (address: string): Promise<boolean> => address !== "ada@example.com";

@ParamClass({ keyCase: "snake", messages: plainMessages() })
export class SignUp extends ParamSerializable {
  @Param(string({ min: 1, max: 60, trim: true })) firstName!: string;
  @Param(refineAsync(email({ case: "lower" }), isFree, "is already taken")) email!: string;
  @Param(int({ min: 18 })) age!: number;
  @Param(oneOf("free", "pro")) plan: "free" | "pro" = "free";
  @Param(optional(string({ multiline: true }))) about?: string;
  @Param(Boolean) newsletter = true;
}
