import { readFileSync } from "node:fs";

/** A case's files, by the names that its arguments use. */
export function filesOf(files: string[]): Record<string, Buffer> {
  const entries = files.map((file, index) =>
    file.endsWith(".xlsx")
      ? [file, readFileSync(new URL(file, import.meta.url))]
      : [`${"abc"[index]}.csv`, Buffer.from(file)],
  );
  return Object.fromEntries(entries);
}
