// A study's keys as options, under those of the command line.

import { matchName, typeStart } from "@blindsort/columns";
import { MAX_SHOWN_NAME, OptionError, type StudyOptions } from "@blindsort/query";
import { FileError } from "@blindsort/reader";
import type { Keys, StudyFile } from "./study-file.ts";

export interface StudyOption {
  /** The path of a study, whose keys stand for the options that are not given. */
  study?: string;
}

type Options = Record<string, unknown>;

const NAMING_COLUMNS = ["groupBy", "by", "sum", "mean", "select", "at", "fill"];

/** If `work` refuses what the study says, the refusal gets the line. */
export async function withStudy<Given extends StudyOption, T>(
  given: Given,
  work: (options: Given & Pick<StudyOptions, "questions" | "captions">) => Promise<T>,
): Promise<T> {
  const path = given.study;
  if (path === undefined) return work(given);
  const { readStudyFile, refusalAt } = await import("./study-file.ts");
  const study = await readStudyFile(path);
  const flags: Options = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  try {
    return await work(combine(study, flags) as Given);
  } catch (error) {
    const line = lineAtFault(error, study, flags);
    throw line === undefined ? error : refusalAt(path, line, (error as Error).message);
  }
}

function combine({ values, columns, questions }: StudyFile, flags: Options): Options {
  const declared = columns.flatMap(({ name, type }) => (type === undefined ? [] : `${name}:${type}`));
  const options: Options = {
    ...values,
    ...flags,
    column: overrideColumns([...declared, ...((values.column ?? []) as string[])], (flags.column ?? []) as string[]),
    captions: columns.map(({ name, label, help }) => ({ column: name, label, help })),
    questions: questions?.map((question) => ({ name: question.name, ...question.values })),
  };
  // Rows of a party's own could lift a group of contributors over its minimums.
  if (options.minContributors !== undefined) options.partyRows ??= "none";
  return options;
}

/** --column overrides its own column, and leaves the others. */
function overrideColumns(declared: readonly string[], given: readonly string[]): string[] {
  const nameOf = (declaration: string): string => declaration.slice(0, Math.max(0, typeStart(declaration) - 1));
  const columns = [...declared];
  const names = declared.map(nameOf);
  for (const declaration of given) {
    const [index] = matchName(nameOf(declaration), names);
    if (index === undefined) columns.push(declaration);
    else columns[index] = names[index] + declaration.slice(nameOf(declaration).length);
  }
  return columns;
}

function lineAtFault(error: unknown, study: StudyFile, flags: Options): number | undefined {
  if (error instanceof FileError && error.problem.code === "noSuchColumn") {
    const { wanted } = error.problem;
    // A column that the study declares is no slip of its author's: the file lacks it.
    const isDeclared =
      matchName(
        wanted,
        study.columns.flatMap(({ name, type }) => (type ? name : [])),
      ).length > 0;
    return isDeclared ? undefined : lineNaming(wanted, [study, ...(study.questions ?? [])]);
  }
  if (!(error instanceof OptionError)) return undefined;
  const { option = "" } = error;
  const question = study.questions?.find(({ name }) => name.slice(0, MAX_SHOWN_NAME) === error.question);
  if (question) return question.lines[option] ?? question.line;
  return option in flags ? undefined : study.lines[option];
}

function lineNaming(column: string, parts: readonly Keys[]): number | undefined {
  for (const { values, lines } of parts) {
    const option = NAMING_COLUMNS.find((name) =>
      [values[name] ?? []].flat().some(
        (value) =>
          value === column ||
          String(value)
            .split(/\s*[:,]\s*/)
            .includes(column),
      ),
    );
    if (option) return lines[option];
  }
  return undefined;
}
