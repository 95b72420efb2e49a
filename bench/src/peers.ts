// The same rules as our classes have, in each peer's fastest set-up: compiled ahead, and coercing only what is text.
import "reflect-metadata";
import { Ajv, type Options } from "ajv";
import { type } from "arktype";
import { plainToInstance, Transform, Type } from "class-transformer";
import { IsArray, IsBoolean, IsInt, IsNumber, IsString, Min, ValidateNested, validateSync } from "class-validator";
import * as v from "valibot";
import { z } from "zod";

type Check = (value: unknown) => unknown;

const object = (properties: object): object => ({ type: "object", properties, required: Object.keys(properties) });
const [string, number, boolean] = ["string", "number", "boolean"].map((name) => ({ type: name }));
const SORTS = ["price", "newest", "rating"] as const;

const searchSchema = object({
  q: string,
  page: { type: "integer", minimum: 1 },
  limit: { type: "integer", maximum: 100 },
  sort: { enum: SORTS },
  inStock: boolean,
  minPrice: number,
  maxPrice: number,
  category: string,
});
const orderSchema = object({
  customer: object({ name: string, email: string, phone: string, vip: boolean }),
  address: object({ street: string, city: string, zip: string, country: string }),
  tags: { type: "array", items: string },
  items: { type: "array", items: object({ sku: string, qty: { type: "integer", minimum: 1 }, price: number }) },
});

function withAjv(schema: object, options: Options): Check {
  const validate = new Ajv(options).compile(schema);
  return (value) => (validate(value) ? value : validate.errors);
}

export const ajv = {
  search: withAjv(searchSchema, { coerceTypes: true }),
  allErrors: withAjv(searchSchema, { coerceTypes: true, allErrors: true }),
  orderForm: withAjv(orderSchema, { coerceTypes: true }),
  order: withAjv(orderSchema, {}),
};

function withZod(schema: z.ZodType): Check {
  const compiled = z.compile(schema);
  return (value) => compiled.parse(value);
}

const zodOrder = (amount: z.ZodNumber, flag: z.ZodType): z.ZodType =>
  z.object({
    customer: z.object({ name: z.string(), email: z.string(), phone: z.string(), vip: flag }),
    address: z.object({ street: z.string(), city: z.string(), zip: z.string(), country: z.string() }),
    tags: z.array(z.string()),
    items: z.array(z.object({ sku: z.string(), qty: amount.int().min(1), price: amount })),
  });
const zodFlag = z.enum(["true", "false"]).transform((text) => text === "true");

export const zod = {
  search: withZod(
    z.object({
      q: z.string(),
      page: z.coerce.number().int().min(1),
      limit: z.coerce.number().int().max(100),
      sort: z.enum(SORTS),
      inStock: zodFlag,
      minPrice: z.coerce.number(),
      maxPrice: z.coerce.number(),
      category: z.string(),
    }),
  ),
  orderForm: withZod(zodOrder(z.coerce.number() as z.ZodNumber, zodFlag)),
  order: withZod(zodOrder(z.number(), z.boolean())),
};

const vAmount = v.pipe(v.string(), v.toNumber());
const vFlag = v.pipe(
  v.picklist(["true", "false"]),
  v.transform((text) => text === "true"),
);
const valibotOrder = (amount: v.GenericSchema<unknown, number>, flag: v.GenericSchema): Check =>
  v.parser(
    v.object({
      customer: v.object({ name: v.string(), email: v.string(), phone: v.string(), vip: flag }),
      address: v.object({ street: v.string(), city: v.string(), zip: v.string(), country: v.string() }),
      tags: v.array(v.string()),
      items: v.array(v.object({ sku: v.string(), qty: v.pipe(amount, v.integer(), v.minValue(1)), price: amount })),
    }),
  );

export const valibot = {
  search: v.parser(
    v.object({
      q: v.string(),
      page: v.pipe(vAmount, v.integer(), v.minValue(1)),
      limit: v.pipe(vAmount, v.integer(), v.maxValue(100)),
      sort: v.picklist(SORTS),
      inStock: vFlag,
      minPrice: vAmount,
      maxPrice: vAmount,
      category: v.string(),
    }),
  ) as Check,
  orderForm: valibotOrder(vAmount, vFlag),
  order: valibotOrder(v.number(), v.boolean()),
};

const arkFlag = type("'true' | 'false'").pipe((text) => text === "true");
const arkAddress = { street: "string", city: "string", zip: "string", country: "string" } as const;

export const arktype: Record<"search" | "orderForm" | "order", Check> = {
  search: type({
    q: "string",
    page: type("string.integer.parse").to("number >= 1"),
    limit: type("string.integer.parse").to("number <= 100"),
    sort: "'price' | 'newest' | 'rating'",
    inStock: arkFlag,
    minPrice: "string.numeric.parse",
    maxPrice: "string.numeric.parse",
    category: "string",
  }),
  orderForm: type({
    customer: { name: "string", email: "string", phone: "string", vip: arkFlag },
    address: arkAddress,
    tags: "string[]",
    items: type({
      sku: "string",
      qty: type("string.integer.parse").to("number >= 1"),
      price: "string.numeric.parse",
    }).array(),
  }),
  order: type({
    customer: { name: "string", email: "string", phone: "string", vip: "boolean" },
    address: arkAddress,
    tags: "string[]",
    items: type({ sku: "string", qty: "number.integer >= 1", price: "number" }).array(),
  }),
};

class Customer {
  @IsString() name!: string;
  @IsString() email!: string;
  @IsString() phone!: string;
  @Transform(({ value }) => value === "true") @IsBoolean() vip!: boolean;
}
class Address {
  @IsString() street!: string;
  @IsString() city!: string;
  @IsString() zip!: string;
  @IsString() country!: string;
}
class Item {
  @IsString() sku!: string;
  @Type(() => Number) @IsInt() @Min(1) qty!: number;
  @Type(() => Number) @IsNumber() price!: number;
}
class Order {
  @Type(() => Customer) @ValidateNested() customer!: Customer;
  @Type(() => Address) @ValidateNested() address!: Address;
  @IsArray() @IsString({ each: true }) tags!: string[];
  @Type(() => Item) @ValidateNested({ each: true }) items!: Item[];
}

export function classValidator(value: unknown): unknown {
  const order = plainToInstance(Order, value);
  const errors = validateSync(order);
  return errors.length > 0 ? errors : order;
}
