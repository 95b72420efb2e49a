import { Injectable } from "@nestjs/common";

@Injectable()
export class UsersService {
  readonly #emails = new Set(["ada@example.com"]);

  async has(email: string): Promise<boolean> {
    return this.#emails.has(email);
  }

  async add(email: string): Promise<void> {
    this.#emails.add(email);
  }
}
