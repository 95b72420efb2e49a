import { createWriteStream, openAsBlob, promises as fs, rmSync, type WriteStream } from "node:fs";
import { tmpdir } from "node:os";
import { resolve } from "node:path";

/** How far the disk may fall behind the network. Chunks that wait go out in one system call. */
const WRITE_AHEAD = 2 ** 20;

const live = new Set<string>();

function removeAllNow(): void {
  for (const path of live) {
    try {
      rmSync(path, { force: true });
    } catch {
      // The process is ending; the other files still have to go.
    }
  }
}

async function removePath(path: string): Promise<void> {
  try {
    await fs.rm(path, { force: true });
  } catch (error) {
    // Anything but a directory that is not there gets a second try when the process exits.
    if ((error as NodeJS.ErrnoException).code !== "ENOTDIR") return;
  }
  if (live.delete(path) && live.size === 0) process.off("exit", removeAllNow);
}

/** A file that only this user can read, under a name that no client chose. */
export class TempFile {
  readonly path: string;
  private readonly stream: WriteStream;
  private readonly closed: Promise<void>;

  constructor(directory: string = tmpdir()) {
    this.path = resolve(directory, `upload-${crypto.randomUUID()}`);
    this.stream = createWriteStream(this.path, { flags: "wx", mode: 0o600, highWaterMark: WRITE_AHEAD });
    if (live.add(this.path).size === 1) process.on("exit", removeAllNow);
    // An error is raised by the next write, or by `toBlob`.
    this.stream.on("error", () => {});
    this.closed = new Promise((done) => this.stream.once("close", done));
  }

  write(chunk: Uint8Array): Promise<void> | undefined {
    this.raiseError();
    if (this.stream.write(chunk)) return undefined;
    // A stream that has been ended or destroyed meanwhile closes, but never drains.
    return new Promise<void>((resolve) => {
      const done = (): void => {
        this.stream.off("drain", done).off("close", done);
        resolve();
      };
      this.stream.on("drain", done).on("close", done);
    }).then(() => this.raiseError());
  }

  async toBlob(): Promise<Blob> {
    this.stream.end();
    await this.closed;
    this.raiseError();
    return openAsBlob(this.path);
  }

  async remove(): Promise<void> {
    this.stream.destroy();
    await this.closed;
    await removePath(this.path);
  }

  private raiseError(): void {
    if (this.stream.errored) throw this.stream.errored;
  }
}
