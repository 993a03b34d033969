import { parseType, quoteAll, rangeOf } from "@blindsort/columns";

export const SETTINGS = "Change how the file is read";

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** With `briefly`, it leaves out a range that few tables would reach. */
export function describeType(spelling: string, briefly = false): string {
  const type = parseType(spelling);
  const range = rangeOf(type);
  if (range !== undefined) return `from ${range[0]} to ${range[1]}`;
  switch (type.kind) {
    case "choice":
      return `one of ${quoteAll(type.labels)}`;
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
