// Where the files of one request are kept, and for how long.
import type { ServerResponse } from "node:http";
import { ByteBuffer } from "../bytes";
import type { StoredFiles } from "../incoming";
import { TempFile } from "./temp-file";

const MEMORY_PER_FILE = 256 * 1024;
const MEMORY_PER_REQUEST = 4 * 2 ** 20;

/** Where each `File` that is on disk has its bytes. */
export const homes = new WeakMap<File, { readonly path: string; readonly uploads: Uploads }>();

export class Uploads implements StoredFiles {
  inMemory = 0;
  private readonly files: TempFile[] = [];
  private readonly saves = new Set<Promise<unknown>>();
  private removal: Promise<void> | undefined;

  constructor(private readonly tempDir: string | undefined) {}

  createTempFile(): TempFile {
    if (this.removal) throw new Error("The request has been given up");
    const file = new TempFile(this.tempDir);
    this.files.push(file);
    return file;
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
  removeAfter(candidate: unknown): void {
    const response = candidate as ServerResponse | undefined;
    if (this.files.length === 0 || typeof response?.once !== "function") return;
    const onClose = (): void => {
      if (response.writableEnded) return void this.remove();
      const end = response.end.bind(response) as (...args: unknown[]) => ServerResponse;
      response.end = (...args: unknown[]) => {
        setImmediate(() => void this.remove());
        return end(...args);
      };
    };
    if (response.closed) onClose();
    else response.once("close", onClose);
  }
}

/** One file as it arrives: in memory while it is small, and then on disk. */
export class Upload {
  private memory: ByteBuffer | undefined = new ByteBuffer();
  private disk: TempFile | undefined;

  constructor(private readonly uploads: Uploads) {}

  write(chunk: Uint8Array): Promise<void> | undefined {
    const { memory, uploads } = this;
    if (!memory) return this.disk!.write(chunk);
    memory.append(chunk);
    if (memory.length <= MEMORY_PER_FILE && uploads.inMemory + memory.length <= MEMORY_PER_REQUEST) return undefined;
    this.memory = undefined;
    this.disk = uploads.createTempFile();
    return this.disk.write(memory.bytes);
  }

  async toFile(name: string, type: string): Promise<File> {
    if (this.memory) {
      this.uploads.inMemory += this.memory.length;
      return new File([this.memory.bytes], name, { type });
    }
    const file = await this.disk!.toFile(name, type);
    homes.set(file, { path: this.disk!.path, uploads: this.uploads });
    return file;
  }

  async discard(): Promise<void> {
    this.memory = undefined;
    await this.disk?.remove();
  }
}
