// A study's file as options, with the line of each.

import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";
import { MAX_QUESTIONS } from "@blindsort/query";
import type { Option } from "commander";
import { readColumns, type StudyColumn } from "./columns.ts";
import { entriesOf, QUESTION_KEYS, readValue, STUDY_KEYS, unknownKey } from "./keys.ts";
import { type Entry, LineError, parseYaml, type Tree } from "./yaml-tree.ts";

const MAX_BYTES = 2 ** 20;

/** Both by the options' names in code, as in `minRows`. */
export interface Keys {
  values: Record<string, unknown>;
  lines: Record<string, number>;
}

export interface StudyFile extends Keys {
  columns: StudyColumn[];
  questions?: (Keys & { name: string; line: number })[];
}

export async function readStudyFile(path: string): Promise<StudyFile> {
  // One byte past the limit is enough for a refusal, and a pipe or a device has no size to ask for.
  const bytes = await buffer(createReadStream(path, { end: MAX_BYTES })).catch(({ code }: NodeJS.ErrnoException) => {
    const problem = code === "ENOENT" ? "does not exist" : `cannot be read (${code})`;
    throw new InputError(showControls(`The study ${path} ${problem}. Check the path after --study.`));
  });
  return parseStudy(bytes, path);
}

function parseStudy(bytes: Uint8Array, path: string): StudyFile {
  if (bytes.length > MAX_BYTES) {
    throw new InputError(
      `${showControls(path)} is larger than a study may be, 1 MiB. Check the path, or shorten its lists.`,
    );
  }
  try {
    return readStudy(parseYaml(decode(bytes)));
  } catch (error) {
    throw error instanceof LineError ? refusalAt(path, error.line, error.message) : error;
  }
}

export function refusalAt(path: string, line: number, problem: string): InputError {
  return new InputError(showControls(`${path} line ${line}: ${problem}`));
}

/** PowerShell and Notepad may save UTF-16, with its mark. */
function decode(bytes: Uint8Array): string {
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  const text = new TextDecoder(isUtf16 ? "utf-16le" : "utf-8").decode(bytes).replace(/\r\n?/g, "\n");
  const damage = text.search(/[\ufffd\0]/);
  if (damage < 0) return text;
  throw new LineError(text.slice(0, damage).split("\n").length, "This is not UTF-8 text. Save the study as UTF-8.");
}

function readStudy(root: Tree): StudyFile {
  const study: StudyFile = { values: {}, lines: {}, columns: [] };
  for (const entry of entriesOf(root, "A study", "by: salary")) {
    if (entry.key === "columns") {
      study.columns = readColumns(entry);
      study.lines.column = study.lines.captions = entry.line;
    } else if (entry.key === "questions") {
      study.questions = readQuestions(entry);
      study.lines.questions = entry.line;
    } else {
      const option = STUDY_KEYS.get(entry.key);
      if (!option) throw unknownKey(entry, ["columns", "questions", ...STUDY_KEYS.keys()], "a study");
      take(study, option, entry);
    }
  }
  return study;
}

function readQuestions({ value, line }: Entry): StudyFile["questions"] {
  const entries = entriesOf(value, "The questions", "gap: { group-by: gender, mean: salary }", line);
  if (entries.length > MAX_QUESTIONS) {
    const problem = `A study has up to ${MAX_QUESTIONS} questions, and this one has ${entries.length}. Leave some out.`;
    throw new LineError(entries[MAX_QUESTIONS].line, problem);
  }
  return entries.map(({ key: name, value, line }) => {
    const question = { name, line, values: {}, lines: {} };
    for (const entry of entriesOf(value, "A question", "group-by: gender", line)) {
      const option = QUESTION_KEYS.get(entry.key);
      if (!option) throw unknownKey(entry, [...QUESTION_KEYS.keys()], "a question");
      take(question, option, entry);
    }
    return question;
  });
}

function take({ values, lines }: Keys, option: Option, entry: Entry): void {
  const value = readValue(option, entry);
  if (value !== undefined) values[option.attributeName()] = value;
  lines[option.attributeName()] = entry.line;
}
