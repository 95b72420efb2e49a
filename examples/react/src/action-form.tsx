import { formFor, formState, type FormField, type FormState } from "http-params-serializable";
import { useActionState, type ReactNode } from "react";
import { SignUp } from "./sign-up";

/** What it returns is plain data, so it can just as well be a server action. */
async function signUp(_previous: FormState | null, form: FormData): Promise<FormState> {
  return formState(await SignUp.tryFromFormData(form, { async: true }));
}

function Control({ attributes, options, multiline }: FormField): ReactNode {
  if (multiline) return <textarea {...attributes} />;
  if (!options) return <input {...attributes} />;
  return (
    // React resets a form after its action, and a select then goes back to the default that it was made with.
    <select key={String(attributes.defaultValue)} {...attributes}>
      {options.map(({ value, label }) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

function Field(field: FormField): ReactNode {
  return (
    <>
      {field.hidden && <input {...field.hidden} />}
      <label>
        {field.label} <Control {...field} />
      </label>
      {field.errors.map((message) => (
        <p key={message} role="alert">
          {message}
        </p>
      ))}
    </>
  );
}

export function ActionForm(): ReactNode {
  const [state, action] = useActionState(signUp, null);
  const form = formFor(SignUp, state, { react: true });

  return (
    <form aria-label="useActionState" action={action} noValidate>
      <h2>useActionState</h2>
      <Field {...form.field("firstName")} />
      <Field {...form.field("email")} />
      <Field {...form.field("age")} />
      <Field {...form.field("plan")} />
      <Field {...form.field("about")} />
      <Field {...form.field("newsletter")} />
      <button>Sign up</button>
      {state?.ok && <output>Welcome, {form.field("firstName").value}.</output>}
    </form>
  );
}
