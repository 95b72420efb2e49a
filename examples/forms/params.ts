import {
  Param,
  ParamClass,
  ParamSerializable,
  array,
  date,
  email,
  file,
  int,
  oneOf,
  optional,
  plainMessages,
  refine,
  refineAsync,
  string,
  type ParamReport,
} from "http-params-serializable";

declare module "http-params-serializable" {
  interface ParamContext {
    isTaken(email: string): Promise<boolean>;
  }
}

const text = (max: number) => string({ min: 1, max, trim: true });
const newEmail = refineAsync(
  email({ case: "lower" }),
  async (address, { isTaken }) => !(await isTaken(address)),
  "This address already has an account",
);

@ParamClass({ paramKey: "user", keyCase: "snake", messages: plainMessages() })
export class SignUp extends ParamSerializable {
  @Param(text(60)) name!: string;
  @Param(newEmail) email!: string;
  @Param({ converter: string({ min: 10 }), sensitive: true }) password!: string;
  @Param({ converter: String, sensitive: true }) passwordAgain!: string;
  @Param(refine(Boolean, (accepted) => accepted, "Please accept the terms to sign up")) terms!: boolean;

  override validateParams(report: ParamReport): void {
    if (this.passwordAgain !== this.password) report("passwordAgain", "The two passwords differ");
  }
}

class Address extends ParamSerializable {
  @Param(text(80)) street!: string;
  @Param(text(60)) city!: string;
  @Param(text(10)) postcode!: string;
}

class Skill extends ParamSerializable {
  @Param(text(40)) name!: string;
  @Param(int({ min: 0, max: 60 })) years = 1;
}

const topic = oneOf("Design", "Engineering", "Research", "Writing");

@ParamClass({ paramKey: "user", keyCase: "snake", messages: plainMessages() })
export class EditProfile extends ParamSerializable {
  @Param({ converter: int(), from: "path" }) id!: number;
  @Param(text(60)) name!: string;
  @Param(Address) address!: Address;
  @Param(array(Skill, { max: 5 })) skills: Skill[] = [];
  @Param(array(topic)) topics: ("Design" | "Engineering" | "Research" | "Writing")[] = [];
  @Param(optional(date({ min: "2020-01-01" }))) availableFrom?: Date;
  @Param(Boolean) newsletter = true;
  @Param(Boolean) listed = false;
  @Param(optional(file({ accept: "image/png,image/jpeg", maxSize: 1_000_000 }))) avatar?: File;
}
