// A sign-up form and an edit form. Users live in memory and there is no log-in: this is about the forms.
import { join } from "node:path";
import express from "express";
import { field, formFor, int, mapping, optional, refine, type ParamValues } from "http-params-serializable";
import { announce, host, port } from "../listen";
import { profilePage, signUpPage } from "./pages";
import { EditProfile, SignUp } from "./params";

interface User {
  email: string;
  profile: ParamValues<EditProfile>;
  avatar?: { type: string; bytes: Buffer };
}

const users: User[] = [];
const ShowUser = mapping({
  id: field(int(), { from: "path" }),
  saved: field(Boolean, { from: "query", default: false }),
});

const context = { isTaken: async (address: string) => users.some(({ email }) => email === address) };

/** Each page's script puts the browser's zone in a cookie. With none, times are in UTC. */
const Visitor = mapping({ zone: field(optional(refine(String, isTimeZone, "is no time zone")), { from: "cookie" }) });

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

const app = express().use(express.static(join(__dirname, "public")));

app.get("/", (_req, res) => {
  res.send(signUpPage(formFor(SignUp), false));
});

app.post("/", async (req, res) => {
  const result = await SignUp.tryFromRequest(req, { context });
  if (!result.ok) {
    res.status(result.error.status).send(signUpPage(formFor(SignUp, result), true));
    return;
  }
  const { name, email } = result.value;
  res.redirect(303, `/users/${users.push({ email, profile: { name } }) - 1}`);
});

app.all("/users/:id{/avatar}", async (req, res, next) => {
  const { id, saved } = await ShowUser.fromRequest(req);
  const user = users[id];
  if (!user) return next();
  const timeZone = (await Visitor.tryFromRequest(req)).unwrapOr(undefined)?.zone ?? "UTC";
  const view = { avatarUrl: user.avatar && `/users/${id}/avatar`, timeZone };

  if (req.path.endsWith("/avatar")) {
    // The type is only the client's word, so the browser must not guess at another.
    return user.avatar
      ? res.set("x-content-type-options", "nosniff").type(user.avatar.type).send(user.avatar.bytes)
      : next();
  }
  if (req.method !== "POST") {
    // A new user has no address yet, so the stored profile need not be a valid one.
    const profile = Object.assign(new EditProfile(), user.profile);
    return res.send(profilePage(formFor(EditProfile, profile, { timeZone }), saved ? "saved" : "new", view));
  }

  const result = await EditProfile.tryFromRequest(req, { timeZone });
  if (!result.ok)
    return res
      .status(result.error.status)
      .send(profilePage(formFor(EditProfile, result, { timeZone }), "failed", view));
  const { avatar, ...profile } = result.value;
  user.profile = profile;
  if (avatar) user.avatar = { type: avatar.type, bytes: Buffer.from(await avatar.arrayBuffer()) };
  res.redirect(303, `/users/${id}?saved`);
});

announce(app.listen(port, host));
