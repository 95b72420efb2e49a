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
  refine,
  string,
  type ParamIssue,
  type ParamReport,
} from "http-params-serializable";

const text = (max: number) => string({ min: 1, max, trim: true });

/** A message stands beside its input, so it need not name it. */
function besideInput({ code, key, reason, min, expected }: ParamIssue): string | undefined {
  if (key === "") return undefined;
  if (code === "missing" || (min === 1 && reason?.includes("character"))) return "Please fill this in.";
  if (code === "too_large") return "Please choose a file of at most 1 MB.";
  if (code === "type_cast")
    return expected === "Email" ? "Please enter an address such as name@example.com." : "This value cannot be read.";
  return reason && `This ${reason}.`;
}

@ParamClass({ paramKey: "user", keyCase: "snake", messages: besideInput })
export class SignUp extends ParamSerializable {
  @Param(text(60)) name!: string;
  @Param(email()) email!: string;
  @Param({ converter: string({ min: 10 }), sensitive: true }) password!: string;
  @Param({ converter: String, sensitive: true }) passwordAgain!: string;
  @Param(refine(Boolean, (accepted) => accepted, "must be accepted to sign up")) terms!: boolean;

  override validateParams(report: ParamReport): void {
    if (this.passwordAgain !== this.password) report("passwordAgain", "must match the password");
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

@ParamClass({ paramKey: "user", keyCase: "snake", messages: besideInput })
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
