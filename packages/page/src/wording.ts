import { type ColumnType, rangeOf, showControls } from "@blindsort/columns";

export const SETTINGS = "Change how the file is read";
const MOST_NAMED = 6;

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function listed(items: readonly string[], type: "conjunction" | "disjunction" = "conjunction"): string {
  return new Intl.ListFormat("en-GB", { type }).format(items);
}

/** By the reader's own clock, with its zone. */
export function showTime(time: string | number): string {
  const day = { day: "numeric", month: "long", year: "numeric" } as const;
  return new Date(time).toLocaleString("en-GB", { ...day, hour: "2-digit", minute: "2-digit", timeZoneName: "short" });
}

/** A close at 00:00 would read as if that day were still open. */
export function showClose(iso: string): string {
  const close = new Date(iso);
  return showTime(close.getHours() + close.getMinutes() === 0 ? close.getTime() - 60_000 : iso);
}

/** With `briefly`, it leaves out a limit that few tables would reach. */
export function describeType(type: ColumnType, briefly = false): string {
  const range = rangeOf(type);
  const within = range ? ` from ${range[0]} to ${range[1]}` : "";
  switch (type.kind) {
    case "choice": {
      const { labels } = type;
      const rest = labels.length > MOST_NAMED ? [`one of ${counted(labels.length - MOST_NAMED, "other")}`] : [];
      return listed([...labels.slice(0, MOST_NAMED).map(showControls), ...rest], "disjunction");
    }
    case "int":
    case "uint": {
      if (range) return `whole numbers${within}`;
      if (briefly && type.bits >= 32) return type.kind === "int" ? "whole numbers" : "whole numbers from 0";
      const least = type.kind === "int" ? -(1n << BigInt(type.bits - 1)) : 0n;
      const most = least + (1n << BigInt(type.bits)) - 1n;
      return `whole numbers from ${least.toLocaleString("en")} to ${most.toLocaleString("en")}`;
    }
    case "decimal":
      return `numbers${within} with up to ${counted(type.scale, "decimal")}${briefly || range ? "" : " and about 18 digits in all"}`;
    case "text":
      return `text of up to ${counted(type.maxBytes, "letter")}${briefly ? "" : ", or fewer outside A to Z"}`;
    default:
      return (
        { float64: "numbers", date: "dates", timestamp: "dates with a time of day", time: "times" }[type.kind] + within
      );
  }
}
