import { ApiProperty } from "@nestjs/swagger";
import { IsEmail } from "class-validator";
import {
  Param,
  ParamSerializable,
  array,
  email,
  file,
  int,
  oneOf,
  optional,
  refineAsync,
  string,
} from "http-params-serializable";
import type { UsersService } from "./users.service.mjs";

declare module "http-params-serializable" {
  interface ParamContext {
    users: UsersService;
  }
}

/** Not ported yet. */
export class InviteDto {
  @ApiProperty() @IsEmail() email!: string;
}

const newEmail = refineAsync(email(), async (address, { users }) => !(await users.has(address)), "is already taken");

export class CreateUser extends ParamSerializable {
  @Param({ converter: newEmail, example: "grace@example.com" }) email!: string;
  @Param({ converter: string({ min: 10 }), sensitive: true, example: "correct horse" }) password!: string;
  @Param(Boolean) newsletter = false;
}

export class ListUsers extends ParamSerializable {
  @Param(int({ min: 1 })) page = 1;
  @Param(array(oneOf("admin", "editor"))) roles: ("admin" | "editor")[] = [];
}

export class UpdateUser extends ParamSerializable {
  @Param({ converter: int(), from: "path" }) id!: number;
  @Param(optional(newEmail)) email?: string;
  @Param(file({ accept: "image/*", maxSize: 2_000_000 })) avatar!: File;
}
