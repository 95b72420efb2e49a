/**
 * Remembers what was sent for each field of an instance, by the field's index.
 * The record is private, so it shows in no spread, no equality check and no log.
 */
export class SentRecord {
  #sent: readonly unknown[] | undefined;

  /** @internal */
  static write(instance: object, sent: readonly unknown[]): void {
    (instance as SentRecord).#sent = sent;
  }

  /** @internal */
  static read(instance: object): readonly unknown[] | undefined {
    return #sent in instance ? instance.#sent : undefined;
  }
}
