// One file as it arrives: in memory while it is small, then on disk, or nowhere if no field wants it.
import { tooLarge } from "../../../issues/faults";
import { isPlaceholder } from "../../../model/brands";
import type { Shape } from "../../../model/model";
import { UploadCount } from "../../../read/sources/upload-count";
import type { PairValue } from "../../../read/state/entry";
import { fail } from "../../../read/state/findings";
import { ByteBuffer, type Pump } from "../../wire/bytes";
import { baseName } from "../../wire/file-name";
import type { BodyJob } from "../../wire/incoming";
import type { TempFile } from "./temp-file";
import { Uploads } from "./uploads";

const MEMORY_PER_FILE = 256 * 1024;
const MEMORY_PER_REQUEST = 4 * 2 ** 20;

export class FileReceiver {
  /** Set once it has ended, unless it was an input that nobody touched. */
  value: PairValue | undefined;
  private readonly maxSize: number;
  private memory: ByteBuffer | undefined;
  private disk: TempFile | undefined;
  private size = 0;

  /** `wanted` are the file shapes that it may be read as. With none it is drained, as is the rest of one past their `maxSize`. */
  constructor(
    private readonly uploads: Uploads,
    private readonly count: UploadCount,
    private readonly name: string | undefined,
    private readonly type: string,
    wanted: readonly Shape[],
  ) {
    this.maxSize = Math.max(-1, ...wanted.map(({ options }) => options.maxSize ?? Infinity));
    this.memory = wanted.length > 0 ? new ByteBuffer() : undefined;
    if (!isPlaceholder(name, type)) count.addFile();
  }

  write(bytes: Uint8Array): Promise<void> | undefined {
    const { memory, disk, uploads } = this;
    if (this.size === 0 && isPlaceholder(this.name, this.type)) this.count.addFile();
    this.count.addBytes(bytes.length);
    if ((this.size += bytes.length) > this.maxSize) {
      this.memory = this.disk = undefined;
      return disk?.remove();
    }
    if (!memory) return disk!.write(bytes);
    memory.append(bytes);
    if (memory.length <= MEMORY_PER_FILE && uploads.inMemory + memory.length <= MEMORY_PER_REQUEST) return undefined;
    this.memory = undefined;
    return (this.disk = uploads.createTempFile()).write(memory.bytes);
  }

  end(): Promise<void> | undefined {
    const { memory, disk, uploads, type, maxSize } = this;
    const name = baseName(this.name ?? "");
    if (this.size === 0 && isPlaceholder(this.name, type)) return undefined;
    if (disk) return uploads.fileOn(disk, name, type).then((file) => void (this.value = file));
    uploads.inMemory += memory?.length ?? 0;
    // A drained file still has a key, which may be unknown to a strict class, or belong to a field that is no file.
    if (memory || maxSize < 0) this.value = memory ? new File([memory.bytes], name, { type }) : new File([], "drained");
    else this.value = fail(tooLarge("maxSize", maxSize));
    return undefined;
  }
}

/** Takes a whole body as one file. */
export async function receiveFile(
  pump: Pump,
  job: BodyJob,
  name: string | undefined,
  type: string,
  shape: Shape,
): Promise<PairValue | undefined> {
  const receiver = new FileReceiver(new Uploads(job), new UploadCount(job.context.limits), name, type, [shape]);
  await pump((chunk) => (chunk.length > 0 ? receiver.write(chunk) : undefined));
  await receiver.end();
  return receiver.value;
}
