import { type Label, shortDigest } from "@blindsort/sealed";

/** The files that an operator has vetted. */
export interface Expected {
  /** What errors call the list. */
  path: string;
  /** Each short digest, with its name if the list gives one. */
  files: ReadonlyMap<string, string | undefined>;
}

/** A line for each file that is here and not on the list, or on the list and not here. */
export function departures({ path, files }: Expected, found: readonly (Label & { path: string })[]): string[] {
  const here = new Map(found.map((file) => [shortDigest(file.digest), file]));
  const unexpected = [...here]
    .filter(([digest]) => !files.has(digest))
    .map(
      ([digest, file]) =>
        `${file.path}, from ${file.name}, has the digest ${digest}, which ${path} does not list as good. Vet it and list it, or take it out.`,
    );
  const absent = [...files]
    .filter(([digest]) => !here.has(digest))
    .map(
      ([digest, name]) =>
        `${path} lists ${digest}${name ? `, from ${name}` : ""}, and there is no such file. Get that file, or take it off the list.`,
    );
  return [...unexpected, ...absent];
}
