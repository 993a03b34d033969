// The two tables that an operator keeps: the roster of contributors, and the digests of the files that were vetted.

import { createReadStream } from "node:fs";
import { json } from "node:stream/consumers";
import type { Expected } from "@blindsort/collection";
import { findColumn, matchName, quote, type Result } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { type Job, MAX_CONTRIBUTORS } from "@blindsort/job";
import { BadFiles } from "@blindsort/party";
import { ownColumns, ownRows, type ReadOptions, type Table, wordNote } from "@blindsort/reader";
import { contributorName, foldName, shortDigest, takenName } from "@blindsort/sealed";
import { readTableFile } from "../files/table-file.ts";
import type { Watch } from "../session.ts";

/** In a list of names, "Total" is a firm. */
const EVERY_LINE = { keepLines: "1-" };
/** Over a kilobyte for each of the most contributors that a job takes. */
const MAX_JSON_BYTES = 16 * 2 ** 20;

export interface Roster {
  names: string[];
  /** All its columns, as they were written. */
  table: Result;
}

export async function readRoster(
  job: Job,
  path: string,
  read: ReadOptions,
  onNotice: Watch["onNotice"],
): Promise<Roster> {
  const table = await readTableFile(path, { ...EVERY_LINE, ...read }, ["name"]);
  for (const note of table.notes) onNotice?.(wordNote(note));
  if (table.rowCount === 0 || table.rowCount > MAX_CONTRIBUTORS) {
    throw new InputError(
      `${path} has ${table.rowCount} names. List 1 to ${MAX_CONTRIBUTORS}, under the heading "name".`,
    );
  }
  const problems: string[] = [];
  const firstPlaces = new Map<string, string>();
  const names = cellsIn(table, "name").flatMap(({ place, text }) => {
    try {
      const name = contributorName(text);
      const taken = takenName(job, name);
      if (taken) throw new InputError(taken);
      const first = firstPlaces.get(foldName(name));
      if (first) throw new InputError(`"${name}" is on ${first} too. Give each contributor a name of its own.`);
      firstPlaces.set(foldName(name), place);
      return name;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(`${path} ${place}: ${error.message}`);
      return [];
    }
  });
  if (problems.length > 0) throw new BadFiles(problems);
  return { names, table: ownRows(table) };
}

/** Takes what `inbox` prints, in either format, or any table with a column "digest". */
export async function readExpected(path: string): Promise<Expected> {
  const lines = /\.json$/i.test(path) ? await linesOfJson(path) : await linesOfTable(path);
  const files = new Map<string, string | undefined>();
  for (const { place, digest, name, status = "good" } of lines) {
    if (status.trim().toLowerCase() !== "good") continue;
    const hex = digest.replace(/[\s-]/g, "");
    if (!/^(?:[0-9a-f]{32}){1,2}$/i.test(hex)) {
      throw new InputError(
        `${path} ${place}: ${quote(digest)} is not a digest. Copy it from what blindsort inbox prints.`,
      );
    }
    files.set(shortDigest(Buffer.from(hex, "hex")), name);
  }
  return { path, files };
}

interface ExpectedLine {
  place: string;
  digest: string;
  name?: string;
  status?: string;
}

async function linesOfTable(path: string): Promise<ExpectedLine[]> {
  const table = await readTableFile(path, EVERY_LINE, ["digest"]);
  findColumn("digest", table.header, path);
  const [names, statuses] = ["name", "status"].map((column) =>
    matchName(column, table.header).length > 0 ? cellsIn(table, column) : undefined,
  );
  return cellsIn(table, "digest").map(({ place, text }, row) => {
    return { place, digest: text, name: names?.[row].text, status: statuses?.[row].text };
  });
}

async function linesOfJson(path: string): Promise<ExpectedLine[]> {
  try {
    const lines = (await json(createReadStream(path, { end: MAX_JSON_BYTES }))) as Record<string, unknown>[];
    return lines.map(({ digest, name = "", status = "good" }, index) => {
      return { place: `item ${index + 1}`, digest: String(digest), name: String(name), status: String(status) };
    });
  } catch {
    throw new InputError(`${path} cannot be read as a list of files. Give --expect what blindsort inbox prints.`);
  }
}

function cellsIn(table: Table, column: string): { place: string; text: string }[] {
  const [lines, cells] = ownColumns(table, [column]).columns;
  return Array.from({ length: table.rowCount }, (_, row) => {
    return { place: `${table.source.unit} ${lines.cell(row)}`, text: cells.cell(row) ?? "" };
  });
}
