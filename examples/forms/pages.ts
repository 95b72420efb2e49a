import type { Form } from "http-params-serializable";
import { checkbox, escapeHtml, input, multiSelect } from "./controls";
import type { EditProfile, SignUp } from "./params";

function page(title: string, lead: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/style.css">
<script src="/rows.js" defer></script>
<script src="/zone.js"></script>
<main><h1>${title}</h1><p class="lead">${lead}</p>${body}</main>
</html>`;
}

function alertFor(failed: boolean, errors: readonly string[]): string {
  return failed
    ? `<p class="banner failed" role="alert">Nothing was saved. ${escapeHtml(errors.join(" ") || "Please check the marked fields.")}</p>`
    : "";
}

// The forms are `novalidate` to show the server's messages. Without it, the browser would check the same constraints first.
export function signUpPage(form: Form<SignUp>, failed: boolean): string {
  return page(
    "Create your account",
    "It takes a minute. You can complete your profile next.",
    `${alertFor(failed, form.errors)}
    <form method="post" action="/" novalidate>
      ${input("Name", form.field("name", { autocomplete: "name" }))}
      ${input("Email", form.field("email", { autocomplete: "email" }))}
      <div class="columns">
        ${input("Password", form.field("password", { autocomplete: "new-password" }), "At least 10 characters.")}
        ${input("Password again", form.field("passwordAgain", { autocomplete: "new-password" }))}
      </div>
      ${checkbox("I accept the terms of use", form.field("terms"))}
      <button class="primary">Sign up</button>
    </form>`,
  );
}

function skillRow(form: Form<EditProfile>, index: number): string {
  return `<div class="row">
    ${input("Skill", form.field(`skills.${index}.name`))}
    ${input("Years", form.field(`skills.${index}.years`))}
    <button type="button" data-remove>Remove</button>
  </div>`;
}

export function profilePage(
  form: Form<EditProfile>,
  state: "new" | "saved" | "failed",
  { avatarUrl, timeZone }: { avatarUrl: string | undefined; timeZone: string },
): string {
  const indices = form.indices("skills");
  const next = Math.max(-1, ...indices) + 1;
  return page(
    "Edit your profile",
    "Tell others what you do, and when you are free.",
    `${alertFor(state === "failed", form.errors)}
    ${state === "saved" ? '<p class="banner saved" role="status">Your profile is saved.</p>' : ""}
    <form method="post" enctype="multipart/form-data" novalidate>
      <div class="portrait">
        ${avatarUrl ? `<img src="${avatarUrl}" alt="Your avatar">` : '<div class="blank"></div>'}
        ${input("Avatar", form.field("avatar"), "PNG or JPEG, up to 1 MB.")}
      </div>
      ${input("Name", form.field("name"))}
      <fieldset>
        <legend>Address</legend>
        ${input("Street", form.field("address.street"))}
        <div class="columns">${input("City", form.field("address.city"))}${input("Postcode", form.field("address.postcode"))}</div>
      </fieldset>
      <fieldset>
        <legend>Skills</legend>
        <div id="rows">${indices.map((index) => skillRow(form, index)).join("")}</div>
        <template id="new-row" data-index="${next}">${skillRow(form, next)}</template>
        <button type="button" id="add-row">Add a skill</button>
      </fieldset>
      <fieldset>
        <legend>Work</legend>
        <div class="columns">
          ${multiSelect("Topics", form.field("topics"), "Hold Ctrl or ⌘ to choose several.")}
          ${input("Available from", form.field("availableFrom"), `Your time, in ${escapeHtml(timeZone)}.`)}
        </div>
        ${checkbox("Send me the newsletter", form.field("newsletter"))}
        ${checkbox("List me in the directory", form.field("listed"))}
      </fieldset>
      <button class="primary">Save profile</button>
    </form>`,
  );
}
