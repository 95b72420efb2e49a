// Rows that are sent as `rows[][n]=1&rows[][n]=2`, told apart as Rack does.
import { isEmptyBrackets, segmentEnd, segmentText } from "../../model/keys/segments";
import { MAX_DEPTH } from "../../model/limits";

type KeyTree = Map<string, KeyTree>;

/** The keys that one row has had. */
export class RowKeys {
  private readonly root: KeyTree = new Map();

  /** Notes the rest of a key, and says whether the row had it already. A key that holds `[]` adds to a list, and never repeats. */
  repeats(key: string, from: number): boolean {
    let tree = this.root;
    let isKnown = true;
    for (let at = from, depth = 0; at < key.length && depth < MAX_DEPTH; depth++) {
      const end = segmentEnd(key, at);
      if (end < 0 || isEmptyBrackets(key, at)) return false;
      const name = segmentText(key, at, end);
      isKnown &&= tree.has(name);
      if (!tree.has(name)) tree.set(name, new Map());
      tree = tree.get(name)!;
      at = end;
    }
    return isKnown;
  }
}
