// Where the files of one request are kept, and for how long.
import type { ServerResponse } from "node:http";
import type { BodyJob, StoredFiles } from "../../wire/incoming";
import { TempFile } from "./temp-file";

/** Where each `File` that is on disk has its bytes. */
export const homes = new WeakMap<File, { readonly path: string; readonly uploads: Uploads }>();

/** Whatever may still read some uploads keeps them from being collected: their request, or a stream or slice of a file. */
const holders = new WeakMap<object, Uploads>();
const abandoned = new FinalizationRegistry<readonly TempFile[]>((files) => files.forEach((file) => void file.remove()));

export class Uploads implements StoredFiles {
  inMemory = 0;
  private readonly files: TempFile[] = [];
  private readonly saves = new Set<Promise<unknown>>();
  private removal: Promise<void> | undefined;
  private readonly tempDir: string | undefined;

  constructor({ tempDir, stores }: BodyJob) {
    this.tempDir = tempDir;
    stores.push(this);
  }

  createTempFile(): TempFile {
    if (this.removal) throw new Error("The request has been given up");
    const file = new TempFile(this.tempDir);
    this.files.push(file);
    return file;
  }

  async fileOn(disk: TempFile, name: string, type: string): Promise<File> {
    const file = new File([await disk.toBlob()], name, { type });
    homes.set(file, { path: disk.path, uploads: this });
    return this.heldBy(file);
  }

  /** A stream or a slice reads the same bytes, but has no reference to the blob that it came from. */
  private heldBy<T extends Blob>(blob: T): T {
    const [stream, slice] = [blob.stream.bind(blob), blob.slice.bind(blob)];
    const hold = <Part extends object>(part: Part): Part => (holders.set(part, this), part);
    const method = (value: unknown): PropertyDescriptor => ({ value, configurable: true, writable: true });
    return Object.defineProperties(blob, {
      stream: method(() => hold(stream())),
      slice: method((...range: Parameters<Blob["slice"]>) => this.heldBy(slice(...range))),
    });
  }

  /** Keeps the files until a save has settled. */
  holdFor(save: Promise<unknown>): void {
    const settled: Promise<unknown> = save.catch(() => {}).then(() => this.saves.delete(settled));
    this.saves.add(settled);
  }

  remove(): Promise<void> {
    return (this.removal ??= this.removeOnceSaved());
  }

  private async removeOnceSaved(): Promise<void> {
    while (this.saves.size > 0) await Promise.all(this.saves);
    await Promise.all(this.files.map((file) => file.remove()));
  }

  /** `close` also fires when the client hangs up. The handler is then still running, so its call of `end` is awaited. */
  removeAfter(candidate: unknown, request: object): void {
    const response = candidate as ServerResponse | undefined;
    if (this.files.length === 0) return;
    holders.set(request, this);
    abandoned.register(this, this.files);
    if (typeof response?.once !== "function") return;
    const onClose = (): void => {
      if (response.writableEnded) return void this.remove();
      const end = response.end.bind(response) as (...args: unknown[]) => ServerResponse;
      response.end = (...args: unknown[]) => {
        setImmediate(() => void this.remove());
        return end(...args);
      };
    };
    // A response that has no real socket, as under serverless-express, never closes, and finishes inside its `end`.
    const onFinish = (): void => queueMicrotask(() => void (response.writableEnded && this.remove()));
    if (response.closed) onClose();
    else response.once("close", onClose).once("finish", onFinish);
  }
}
