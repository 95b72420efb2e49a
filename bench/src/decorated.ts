// Compiled twice: with legacy decorators into dist/, and with standard ones into dist-standard/.
import { array, int, oneOf, Param, ParamClass, ParamSerializable } from "../../dist/index.mjs";

export class Search extends ParamSerializable {
  @Param(String) q!: string;
  @Param(int({ min: 1 })) page!: number;
  @Param(int({ max: 100 })) limit!: number;
  @Param(oneOf("price", "newest", "rating")) sort!: "price" | "newest" | "rating";
  @Param(Boolean) inStock!: boolean;
  @Param(Number) minPrice!: number;
  @Param(Number) maxPrice!: number;
  @Param(String) category!: string;
}

class Customer extends ParamSerializable {
  @Param(String) name!: string;
  @Param(String) email!: string;
  @Param(String) phone!: string;
  @Param(Boolean) vip!: boolean;
}

class Address extends ParamSerializable {
  @Param(String) street!: string;
  @Param(String) city!: string;
  @Param(String) zip!: string;
  @Param(String) country!: string;
}

class Item extends ParamSerializable {
  @Param(String) sku!: string;
  @Param(int({ min: 1 })) qty!: number;
  @Param(Number) price!: number;
}

@ParamClass({ arrays: "indices" })
export class Order extends ParamSerializable {
  @Param(Customer) customer!: Customer;
  @Param(Address) address!: Address;
  @Param(array(String)) tags!: string[];
  @Param(array(Item)) items!: Item[];
}
