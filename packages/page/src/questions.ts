// The words of each question. The same ones serve when the file raises it and when the reader goes looking.

import { formatLines } from "@blindsort/reader";
import { type Choice, idOf, LEAVE_OUT, MISTAKE, NO_VALUE, type Question } from "./answers.ts";
import type { Field } from "./fields.ts";
import { counted } from "./wording.ts";

const choicesOf = (labels: Record<string, string>): Choice[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

const CORRECT_IT: Choice = { value: MISTAKE, label: "It is a mistake, and I will correct the file" };

export const DECIMAL: Question = {
  id: "decimal",
  prompt: "Which mark comes before the decimals?",
  choices: choicesOf({ point: "A point, as in 1,234.56", comma: "A comma, as in 1.234,56" }),
};

export const DATE_ORDER: Question = {
  id: "dateOrder",
  prompt: "How are dates written?",
  choices: choicesOf({
    dmy: "Day first, as in 31/12/2024",
    mdy: "Month first, as in 12/31/2024",
    ymd: "Year first, as in 2024/12/31",
  }),
};

export const ENCODING: Question = {
  id: "encoding",
  prompt: "Which alphabet was the file saved in?",
  choices: choicesOf({
    "windows-1252": "Western European, from Windows",
    macintosh: "Western European, from an older Mac",
    "windows-1250": "Central European",
    "windows-1257": "Baltic",
    "windows-1254": "Turkish",
    "windows-1251": "Cyrillic",
    "windows-1253": "Greek",
    "windows-1255": "Hebrew",
    "windows-1256": "Arabic",
    "windows-874": "Thai",
    "windows-1258": "Vietnamese",
    shift_jis: "Japanese",
    "euc-kr": "Korean",
    gbk: "Simplified Chinese",
    big5: "Traditional Chinese",
    "utf-8": "Unicode (UTF-8)",
  }),
};

export const DELIMITER: Question = {
  id: "delimiter",
  prompt: "What stands between the cells?",
  choices: choicesOf({ comma: "A comma", semicolon: "A semicolon", tab: "A tab", pipe: "A bar (|)", space: "A space" }),
};

export const HEADER_ROW: Question = { id: "headerRow", prompt: "Which line holds the headings? Write 0 if none does." };
export const SKIP_LINES: Question = { id: "skipLines", prompt: "Which lines are not data? Such as 5 or 7-9,12" };
export const KEEP_LINES: Question = { id: "keepLines", prompt: "Which lines are data, though they look like notes?" };
export const MISSING: Question = { id: "missing", prompt: "What else means “no value”? Write it like -999; unknown." };

export const HIDDEN_ROWS: Question = {
  id: "hiddenRows",
  prompt: "Do the hidden rows belong in the survey?",
  choices: choicesOf({ skip: "No: leave them out", keep: "Yes: keep them" }),
  meanwhile: "keep",
};

export function askFillDown(column: string, heading: string): Question {
  const choices = choicesOf({ yes: "The same as the cell above it", no: "That there is no value" });
  return {
    id: idOf("fillDown", column),
    prompt: `What does an empty cell under “${heading}” mean?`,
    choices,
    meanwhile: "yes",
  };
}

export function askDash(column: string, heading: string): Question {
  const choices = choicesOf({ yes: "Zero", no: "That there is no value" });
  return {
    id: idOf("dashZero", column),
    prompt: `What does a dash under “${heading}” mean?`,
    choices,
    meanwhile: "yes",
  };
}

export function askRound(column: string, heading: string): Question {
  const choices = [{ value: "yes", label: "Yes: round them to the nearest" }, CORRECT_IT];
  return { id: idOf("round", column), prompt: `May the numbers under “${heading}” be rounded?`, choices };
}

export function askLabel(
  { name, type }: Field,
  heading: string,
  { text, nearest, lines }: { text: string; nearest?: string; lines: number[] },
  listed: Choice[],
): Question {
  const others = [
    ...(type.nullable ? [{ value: NO_VALUE, label: "None: it means that there is no value" }] : []),
    { value: LEAVE_OUT, label: `None: leave ${lines.length === 1 ? "that row" : "those rows"} out` },
    CORRECT_IT,
  ];
  return {
    id: idOf("relabel", name, text),
    prompt: `What does “${text}” count as?`,
    reason: `“${text}” is in ${counted(lines.length, "row")} under “${heading}”, and not on the survey's list.${nearest ? ` The nearest is “${nearest}”.` : ""}`,
    choices: listed,
    others,
    lines: formatLines(lines),
  };
}

export function askTimeZone(): Question {
  const zones = new Set(["UTC", ...Intl.supportedValuesOf("timeZone")]);
  return {
    id: "timezone",
    prompt: "Which time zone are the times in?",
    choices: Array.from(zones, (value) => ({ value, label: value.replaceAll("_", " ") })),
  };
}

export function askSheet(sheets: readonly string[]): Question {
  const choices = sheets.map((value) => ({ value, label: value }));
  return { id: "sheet", prompt: "Which sheet holds your rows?", choices };
}

export function askColumn(name: string, label: string, choices: Choice[]): Question {
  return { id: idOf("alias", name), prompt: `Which of your columns is “${label}”?`, choices };
}

export function askHeader(lines: readonly number[]): Question {
  const label = (line: number): string => (line === 0 ? "There are none: every line is data" : `On line ${line}`);
  const choices = lines.map((line) => ({ value: `${line}`, label: label(line) }));
  return { id: HEADER_ROW.id, prompt: "Where are the column headings?", choices };
}

export function askWord(word: string): Question {
  const choices = [{ value: "empty", label: "It means that there is no value" }, CORRECT_IT];
  return { id: idOf("missing", word), prompt: `What does “${word}” mean?`, choices };
}

export function askLines(lines: string, text: string, canKeep: boolean): Question {
  const [these, them] = /\D/.test(lines) ? ["these lines", "them"] : ["this line", "it"];
  const choices = [
    { value: "skip", label: `Not data: leave ${them} out` },
    ...(canKeep ? [{ value: "keep", label: `Data like the rest: keep ${them}` }] : []),
    CORRECT_IT,
  ];
  return { id: idOf("lines", lines, text), prompt: `What should be done with ${these}?`, choices, meanwhile: "skip" };
}
