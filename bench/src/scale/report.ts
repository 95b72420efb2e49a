/** Prints a table whose rows end with whether they hold. */
export function report(header: string[], rows: [...cells: string[], holds: boolean][]): void {
  const lines = rows.map((row) => [...row.slice(0, -1), row.at(-1) ? "holds" : "MISS"]);
  console.log(
    `\n${[[...header, "verdict"], [...header, ""].map(() => "---"), ...lines].map((line) => `| ${line.join(" | ")} |`).join("\n")}`,
  );
}

export const MIB = 2 ** 20;
export const mebibytes = (bytes: number): string => `${(bytes / MIB).toFixed(1)} MiB`;

export function post(body: string | ReadableStream, type: string, headers = {}): Request {
  return new Request("http://localhost/", {
    method: "POST",
    body,
    duplex: "half",
    headers: { "content-type": type, ...headers },
  });
}

export const MULTIPART = "multipart/form-data; boundary=B";
export const part = (disposition: string, content: string): string =>
  `--B\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${content}\r\n`;
