// The page's reader has no flags and knows no type names. Patterns hold to the ends of a message, since its middle
// quotes the file.

import { parseType } from "@blindsort/columns";

export const SETTINGS = "Change how the file is read";

const TYPE = String.raw`(?:u?int\d+|decimal\(\d+\)|text\(\d+\)|float64|date|timestamp|time)\??`;
const ending = (pattern: string): RegExp => new RegExp(`${pattern}$`);

const REWORDINGS: [RegExp, (...matched: string[]) => string][] = [
  [/If that is wrong, give --encoding\.$/, () => `If letters look wrong, open “${SETTINGS}”.`],
  [/Choose another with --sheet\.$/, () => `For another, open “${SETTINGS}”.`],
  [/Give --skip-lines .* if it is not data\.$/, () => `If it is not data, leave it out under “${SETTINGS}”.`],
  [/Leave columns out with --select, .*$/, () => "Tell whoever sent you this page."],
  [/^--(?:skip|keep)-lines /, () => "Your answer "],
  [/^--header-row .*$/, () => "The line of the headings must be a whole number, or 0 if there are none."],
  [/^--alias .*$/, () => "One of your columns is chosen twice. Choose a different one for each."],
  [new RegExp(`^The key (".*") is ${TYPE}, with `), (_, name) => `The column ${name} has `],
  [ending(`, which ${TYPE} does not allow\\.`), () => ", but this column needs a value in every row."],
  [ending(`has \\d+ bytes and does not fit (${TYPE})\\.`), (_, type) => `is too long. ${takes(type)}`],
  [ending(`does not fit (${TYPE})\\.`), (_, type) => `does not fit. ${takes(type)}`],
  [
    ending(`([Aa])sk for a new job that gives the column the type ${TYPE}\\.`),
    (_, first) => `${first === "A" ? "Correct it, or " : ""}tell whoever sent you this page if it is right as it is.`,
  ],
  [/would be rounded by float64\.$/, () => "has too many digits to be kept exactly."],
  [/is not UTF-8\.$/, () => "has letters that cannot be read."],
];

const takes = (type: string): string => `The column takes ${describeType(type)}.`;

export function plainly(message: string): string {
  return REWORDINGS.reduce((text, [pattern, reword]) => text.replace(pattern, reword), message);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** With `briefly`, it leaves out a range that few tables would reach. */
export function describeType(spelling: string, briefly = false): string {
  const type = parseType(spelling);
  switch (type.kind) {
    case "int":
    case "uint": {
      if (briefly && type.bits >= 32) return type.kind === "int" ? "whole numbers" : "whole numbers from 0";
      const least = type.kind === "int" ? -(1n << BigInt(type.bits - 1)) : 0n;
      const most = least + (1n << BigInt(type.bits)) - 1n;
      return `whole numbers from ${least.toLocaleString("en")} to ${most.toLocaleString("en")}`;
    }
    case "decimal":
      return `numbers with up to ${counted(type.scale, "decimal")}${briefly ? "" : " and about 18 digits in all"}`;
    case "text":
      return `text of up to ${counted(type.maxBytes, "letter")}${briefly ? "" : ", or fewer outside A to Z"}`;
    default:
      return { float64: "numbers", date: "dates", timestamp: "dates with a time of day", time: "times" }[type.kind];
  }
}
