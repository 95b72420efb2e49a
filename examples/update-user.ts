// The class that the demo and every framework example read.
import { Param, ParamSerializable, array, file, int64, oneOf, optional } from "http-params-serializable";

export class Address extends ParamSerializable {
  @Param(String) city!: string;
  @Param(String) zip!: string;
}

export class UpdateUser extends ParamSerializable {
  @Param({ converter: int64(), from: "path" }) id!: bigint;
  @Param(String) name!: string;
  @Param(Boolean) admin = false;
  @Param(oneOf("light", "dark")) theme: "light" | "dark" = "light";
  @Param(array(String, { max: 10 })) tags: string[] = [];
  @Param(optional(int64())) teamId?: bigint;
  @Param(optional(Address)) address?: Address;
  @Param(optional(file({ accept: "image/*", maxSize: 2_000_000 }))) avatar?: File;
}
