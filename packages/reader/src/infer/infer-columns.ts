import { type Column, type ColumnType, findColumn, matchName, nearestName, scalingOf } from "@blindsort/columns";
import { FileError, wordedFor } from "../file-error.ts";
import { equalAsNumbers, inferChoice } from "../labels/infer-choice.ts";
import { findInFile } from "../names.ts";
import type { Note } from "../problems/facts.ts";
import type { ColumnSurvey } from "./column-survey.ts";
import { type Inferred, inferType } from "./infer-type.ts";
import { conventionOf, emptiesOf } from "./remarks.ts";
import { scaleNotes } from "./scales.ts";
import { type ColumnWishes, isKey, roleOf, type Survey } from "./survey.ts";

export interface InferredTypes {
  /** The wanted columns in that order, or else all of the first file's, spelled as that file spells them. */
  columns: Column[];
  /** Each key's type, the cells taken as empty and the columns that go as text. They show what a job may hide. */
  notes: Note[];
}

/** `spare` leaves room for rows that the surveys have not seen. Errors are worded for the job's author. */
export function inferTypes(surveys: readonly Survey[], wishes: ColumnWishes, spare: boolean): InferredTypes {
  const files = surveys.filter((survey) => survey.header.length > 0);
  try {
    const { names, declarations } = listColumns(files, wishes);
    const notes: Note[] = [];
    const columns = names.map((name, index) => {
      const places = files.map((file) => findInFile(name, file.header, { file: file.name, unit: "line", line: 0 }));
      const found = files.flatMap((file, at) => file.columns[places[at]] ?? []);
      const compared = files.map((file, at) => file.compared[places[at]]);
      const surveyed = found.filter((survey): survey is ColumnSurvey => "numbers" in survey);
      const type = declarations[index]?.type;
      const key = isKey(index, names, wishes);
      const settled = key ? surveyed.map(withNamedAsEmpty) : surveyed;
      const { column, because, doubt }: Inferred = type
        ? { column: { name, type } }
        : inferType(name, settled, roleOf(index, names, wishes), spare);
      const empties = emptiesOf(column, key && !type && column.type.kind === "text" ? settled : found);
      if (key && type === undefined) {
        const convention = conventionOf(column, surveyed);
        notes.push({ code: "key", column: name, type: column.type, empties, convention, doubt, because });
      } else if (because) notes.push({ code: "goesAsText", column: name, because });
      else if (empties.first) notes.push({ code: "takenAsEmpty", column: name, empties });
      const judged = compareFiles(column, compared, type !== undefined, spare);
      notes.push(...judged.notes);
      return { ...column, type: judged.type };
    });
    return { columns, notes };
  } catch (error) {
    throw wordedFor("author", error);
  }
}

/** Makes a group of labels a choice, and says where the files seem to disagree on a label or a scale. */
function compareFiles(
  { name, type }: Column,
  files: Survey["compared"],
  declared: boolean,
  spare: boolean,
): { type: ColumnType; notes: Note[] } {
  const labels = files.flatMap((file) => file.labels ?? []);
  if (labels.length > 0 && (type.kind === "text" || labels.some(({ relabelled }) => relabelled))) {
    const choice = inferChoice(name, labels);
    if (!spare) return { type: choice.type ?? type, notes: choice.notes };
    // A sample's labels go into a job that others will read only if its author puts them there.
    return { type, notes: choice.type ? [{ code: "offeredChoice", column: name, type: choice.type }] : [] };
  }
  if (type.kind !== "float64" && scalingOf(type) === undefined) return { type, notes: [] };
  const scales = files.flatMap((file) => file.scale ?? []);
  const notes = [...equalAsNumbers(name, labels), ...scaleNotes(scales, declared ? type : undefined)];
  if (!declared && files.some(({ rounded }) => rounded)) notes.push({ code: "roundsNothing", column: name });
  return { type, notes };
}

/** What the owner has named is empty in a key of any type, while NA may be a name. */
function withNamedAsEmpty(survey: ColumnSurvey): ColumnSurvey {
  return { ...survey, empty: survey.empty + survey.named };
}

function listColumns(
  files: readonly Survey[],
  { wanted, declared }: ColumnWishes,
): { names: readonly string[]; declarations: (Column | undefined)[] } {
  const [first] = files;
  const declaredNames = declared.map((column) => column.name);
  if (files.length > 0) {
    for (const name of declaredNames) {
      if (files.every((file) => matchName(name, file.header).length === 0)) findColumn(name, first.header, first.name);
    }
    if (wanted === undefined) for (const file of files.slice(1)) checkAgreement(first, file);
  }

  const known = first?.header ?? declaredNames;
  const spell = (name: string): string => known[matchName(name, known)[0]] ?? name;
  const names = wanted === undefined ? known : [...new Set(wanted.map(spell))];
  const declarations = names.map((name) => {
    const matches = declared.filter((column) => spell(column.name) === name);
    if (matches.length > 1) throw new FileError({ code: "declaredTwice", column: name });
    return matches[0];
  });
  return { names, declarations };
}

function checkAgreement(first: Survey, second: Survey): void {
  for (const [file, other] of [
    [first, second],
    [second, first],
  ]) {
    const matched = new Set(other.header.map((name) => matchName(name, file.header)[0]));
    const extra = file.header.find((_, index) => !matched.has(index));
    if (extra === undefined) continue;
    const unmatched = other.header.filter((name) => matchName(name, file.header).length === 0);
    const nearest = nearestName(extra, unmatched);
    const alias = `${second.name}=${file === first ? `${extra}:${nearest}` : `${nearest}:${extra}`}`;
    throw new FileError({ code: "headersDisagree", file: file.name, column: extra, other: other.name, nearest, alias });
  }
}
