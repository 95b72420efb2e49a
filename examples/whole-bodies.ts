// Two classes whose body is one value: a list, and a file.
import { Param, ParamSerializable, array, file } from "http-params-serializable";
import { Address } from "./update-user";

export class AddAddresses extends ParamSerializable {
  @Param(Boolean) dryRun = false;
  @Param({ converter: array(Address, { max: 100 }), flatten: true, from: "body" }) addresses!: Address[];
}

export class AddPhoto extends ParamSerializable {
  @Param(String) title!: string;
  @Param({ converter: file({ accept: "image/*", maxSize: 2_000_000 }), flatten: true, from: "body" }) photo!: File;
}
