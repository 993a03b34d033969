import { unusedName } from "../names.ts";
import type { Result } from "../result.ts";
import { showControls } from "../show.ts";

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?([eE][-+]?\d+)?$/;
/** No number this short, without an exponent, has more digits than a double keeps. */
const SAFE_LENGTH = 15;

/** An array of objects, one to a line. */
export function* formatJson({ rowCount, columns }: Result, terminal: boolean, chunkLength: number): Generator<string> {
  const string = (text: string): string => (terminal ? showControls(JSON.stringify(text)) : JSON.stringify(text));
  const keys = distinct(columns.map((column) => column.name)).map(
    (name, column) => `${column === 0 ? "" : ", "}${string(name)}: `,
  );

  let chunk = "[";
  for (let row = 0; row < rowCount; row++) {
    if (chunk.length >= chunkLength) {
      yield chunk;
      chunk = "";
    }
    chunk += row === 0 ? "\n  {" : ",\n  {";
    for (let column = 0; column < columns.length; column++) {
      const text = columns[column].cell(row);
      const bare = text === null || (columns[column].kind === "number" && isExactNumber(text));
      chunk += keys[column] + (bare ? text : string(text));
    }
    chunk += "}";
  }
  yield `${chunk}${rowCount === 0 ? "" : "\n"}]\n`;
}

/** Whether a parser that reads the text as a double would print the same value again. */
function isExactNumber(text: string): boolean {
  const match = JSON_NUMBER.exec(text);
  if (match === null) return false;
  if (text.length <= SAFE_LENGTH && match[1] === undefined) return true;
  return significantDigits(text) === significantDigits(String(Number(text)));
}

function significantDigits(number: string): string {
  return number.replace(/[eE].*|[-.]/g, "").replace(/^0+|0+$/g, "");
}

/** A repeated key would hide a column from whoever parses the result, so later ones become name_2, name_3 and so on. */
function distinct(names: readonly string[]): string[] {
  const taken = new Set(names);
  return names.map((name, index) => {
    if (names.indexOf(name) === index) return name;
    const copy = unusedName(name, taken);
    taken.add(copy);
    return copy;
  });
}
