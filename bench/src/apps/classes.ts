// Classes of the kinds that applications declare. Each row of the benchmark races every class of its kind.
import {
  amount,
  choice,
  date,
  email,
  flag,
  int,
  list,
  object,
  optional,
  orElse,
  tagged,
  text,
  uuid,
  type Fields,
} from "./types.js";

const name = text(1, 80, "Ada Lovelace", "Zoë Müller", "Grace Hopper", "山田 太郎", "Katherine Johnson");
const words = text(1, 100, "red shoes", "café table", "kettle", "noise cancelling");
const sentence = text(
  0,
  500,
  "Writes compilers, and cycles to work in any weather.",
  'Leave it with the neighbour, "Flat 2".',
  "Liefert bitte erst nach 18 Uhr, schöne Grüße",
);
const address = object({
  street: text(1, 120, "12 Rue de l'Église", "221B Baker Street", "1600 Pennsylvania Avenue"),
  city: text(1, 60, "Paris", "London", "São Paulo", "Portland"),
  zip: text(3, 10, "75001", "NW1 6XE"),
  country: choice("FR", "GB", "US", "BR", "JP"),
});
const page = orElse(int(1, 500), 1);

/** Ten fields, of which about six are sent. */
export const QUERIES: Record<string, Fields> = {
  orders: {
    status: list(choice("pending", "paid", "shipped", "refunded"), 2, 4),
    customerId: uuid,
    since: date,
    until: optional(date),
    q: optional(words),
    minTotal: optional(amount(0, 900)),
    sort: orElse(choice("createdAt", "total", "status"), "createdAt"),
    archived: optional(flag),
    page,
    limit: orElse(int(1, 100), 20),
  },
  tickets: {
    page,
    perPage: orElse(int(1, 100), 25),
    projectId: uuid,
    priority: list(choice("low", "normal", "high"), 1, 3),
    updatedAfter: date,
    assignee: optional(email),
    search: optional(words),
    order: orElse(choice("asc", "desc"), "desc"),
    mine: optional(flag),
    milestone: optional(int(1, 99)),
  },
};

export const PROFILES: Record<string, Fields> = {
  member: {
    name,
    email,
    age: int(13, 120),
    role: choice("admin", "editor", "viewer"),
    teamId: uuid,
    joinedAt: date,
    newsletter: flag,
    bio: optional(sentence),
    rating: optional(amount(0, 5)),
    tags: list(text(1, 20, "maths", "navy", "résumé"), 1, 10),
    address,
  },
  customer: {
    accountId: uuid,
    billingAddress: address,
    firstName: text(1, 50, "Ada", "Renée", "Katherine"),
    lastName: text(1, 50, "Lovelace", "O'Brien", "Müller"),
    contactEmail: email,
    phone: optional(text(7, 20, "+44 20 7946 0000")),
    plan: choice("free", "team", "business", "enterprise"),
    seats: int(1, 500),
    trialEndsAt: optional(date),
    renewsAt: date,
    taxExempt: optional(flag),
  },
};

export const BATCHES: Record<string, Fields> = {
  analytics: {
    events: list(
      tagged("type", {
        view: {
          at: date,
          path: text(1, 200, "/", "/pricing", "/docs/café"),
          referrer: optional(text(1, 200, "search", "newsletter")),
        },
        click: { at: date, target: text(1, 60, "buy", "nav-docs"), x: int(0, 4000), y: int(0, 4000) },
        purchase: { at: date, orderId: uuid, total: amount(0, 900), currency: choice("EUR", "USD") },
      }),
      50,
      50,
    ),
  },
  audit: {
    source: choice("web", "api"),
    entries: list(
      tagged("kind", {
        "user.invited": { id: uuid, email, role: choice("admin", "viewer") },
        "user.renamed": { id: uuid, name, occurredAt: date },
        "seat.changed": { id: uuid, seats: int(1, 500), prorated: optional(flag) },
        "note.added": { id: uuid, body: sentence },
      }),
      50,
      50,
    ),
  },
};

/** Fifteen fields. A file is added to them. */
export const FORMS: Record<string, Fields> = {
  application: {
    name,
    email,
    phone: text(7, 20, "+44 20 7946 0000"),
    jobId: uuid,
    level: choice("junior", "senior", "lead"),
    years: int(0, 60),
    salary: amount(0, 200_000),
    startsAt: date,
    remote: flag,
    relocate: flag,
    street: text(1, 120, "12 Rue de l'Église", "221B Baker Street"),
    city: text(1, 60, "Paris", "São Paulo"),
    zip: text(3, 10, "75001"),
    heardFrom: words,
    letter: sentence,
  },
};

/** 64 values for a class, the same in every run. */
export function samplesOf(fields: Fields): Record<string, unknown>[] {
  let state = 2018;
  const random = (bound: number): number =>
    Math.floor(((state = (state * 48_271) % 0x7fff_ffff) / 0x7fff_ffff) * bound);
  return Array.from({ length: 64 }, () => object(fields).sample(random) as Record<string, unknown>);
}
