import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { standardSchema } from "http-params-serializable";
import { useState, type ReactNode } from "react";
import { useForm } from "react-hook-form";
import { SignUp } from "./sign-up";

const resolver = standardSchemaResolver(standardSchema(SignUp));

/** react-hook-form checks each field's name against the class, and hands over an instance of it. */
export function HookForm(): ReactNode {
  const { register, handleSubmit, formState } = useForm({ resolver });
  const [sent, setSent] = useState<SignUp>();
  const errorOf = (name: keyof typeof formState.errors): ReactNode =>
    formState.errors[name] && <p role="alert">{formState.errors[name].message}</p>;

  return (
    <form aria-label="react-hook-form" onSubmit={handleSubmit(setSent)} noValidate>
      <h2>react-hook-form</h2>
      <label>
        First name <input {...register("firstName")} />
      </label>
      {errorOf("firstName")}
      <label>
        Email <input type="email" {...register("email")} />
      </label>
      {errorOf("email")}
      <label>
        Age <input type="number" {...register("age")} />
      </label>
      {errorOf("age")}
      <button>Sign up</button>
      {sent && <output>{sent.toJSONBody()}</output>}
    </form>
  );
}
