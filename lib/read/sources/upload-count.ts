import { refuse, tooLarge } from "../../issues/faults";
import type { Limits } from "../../model/limits";

/** Holds the files of one request to their limits, as they arrive. */
export class UploadCount {
  private files = 0;
  private fileBytes = 0;
  uploadBytes = 0;

  constructor(private readonly limits: Limits) {}

  addFile(): this {
    this.fileBytes = 0;
    this.check("files", ++this.files);
    return this;
  }

  addBytes(bytes: number): void {
    this.check("fileBytes", (this.fileBytes += bytes));
    this.check("uploadBytes", (this.uploadBytes += bytes));
  }

  private check(limit: keyof Limits, amount: number): void {
    if (amount > this.limits[limit]) refuse(tooLarge(limit, this.limits[limit]));
  }
}
