/** Cuts a multipart body after each delimiter, wherever its chunks happen to end. */
export class PartSplitter {
  readonly delimiter: Buffer;
  /** The last bytes since a delimiter, which may be the start of the next. The first needs no line end before it. */
  private tail: Buffer = Buffer.from("\r\n");

  constructor(boundary: string) {
    this.delimiter = Buffer.from(`\r\n--${boundary}`);
  }

  /** Gives each piece of a chunk, and whether a delimiter ends it. */
  *split(chunk: Buffer): Iterable<[piece: Buffer, endsPart: boolean]> {
    const { delimiter } = this;
    const reach = delimiter.length - 1;
    const seam = Buffer.concat([this.tail, chunk.subarray(0, reach)]);
    const straddling = seam.indexOf(delimiter);
    let start = 0;
    let end = straddling >= 0 ? straddling + delimiter.length - this.tail.length : this.endOfNext(chunk, 0);
    for (; end >= 0; end = this.endOfNext(chunk, start)) {
      yield [chunk.subarray(start, end), true];
      start = end;
    }
    this.tail = (start === 0 && chunk.length < reach ? seam : chunk.subarray(start)).subarray(-reach);
    if (start < chunk.length) yield [chunk.subarray(start), false];
  }

  private endOfNext(chunk: Buffer, from: number): number {
    const at = chunk.indexOf(this.delimiter, from);
    return at < 0 ? -1 : at + this.delimiter.length;
  }
}
