import { array, int, mapping, oneOf } from "../../dist/index.mjs";

export const Search = mapping({
  q: String,
  page: int({ min: 1 }),
  limit: int({ max: 100 }),
  sort: oneOf("price", "newest", "rating"),
  inStock: Boolean,
  minPrice: Number,
  maxPrice: Number,
  category: String,
});

export const Order = mapping(
  {
    customer: { name: String, email: String, phone: String, vip: Boolean },
    address: { street: String, city: String, zip: String, country: String },
    tags: array(String),
    items: array(mapping({ sku: String, qty: int({ min: 1 }), price: Number })),
  },
  { arrays: "indices" },
);
