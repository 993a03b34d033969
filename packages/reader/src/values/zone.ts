import { DAY_SECONDS, UNIX_EPOCH_DAY } from "@blindsort/columns";
import { FileError } from "../file-error.ts";

/** Hours east of UTC. Abbreviations with several common meanings, such as CST, IST and BST, are left out. */
const ABBREVIATIONS = new Map<string, number>(
  Object.entries({ Z: 0, UTC: 0, GMT: 0, CET: 1, CEST: 2, EET: 2, EEST: 3, JST: 9 }).concat(
    Object.entries({ EST: -5, EDT: -4, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 }),
  ),
);

/** Seconds east of UTC, for a zone written as Z, CET, +05:30, -0800 or GMT+1. */
export function parseOffset(text: string): number | undefined {
  const hours = ABBREVIATIONS.get(text.toUpperCase());
  if (hours !== undefined) return hours * 3600;
  const match = /^(?:UTC|GMT)? ?([-+−])(\d\d?)(?::?([0-5]\d)(?::([0-5]\d))?)?$/i.exec(text);
  if (match === null || Number(match[2]) > 18) return undefined;
  const seconds = Number(match[2]) * 3600 + Number(match[3] ?? 0) * 60 + Number(match[4] ?? 0);
  return match[1] === "+" ? seconds : -seconds;
}

/** The offset at a local time, or undefined if the clocks skipped or repeated that time. */
export type Zone = (day: number, seconds: number) => number | undefined;

export function openZone(name: string): Zone {
  const fixed = /\d|^(?:z|utc|gmt)$/i.test(name) ? parseOffset(name) : undefined;
  if (fixed !== undefined) return () => fixed;
  const format = zoneFormat(name);
  const offsetAt = (instant: number): number => {
    const text = format.format((instant - UNIX_EPOCH_DAY * DAY_SECONDS) * 1000);
    return parseOffset(text.slice(text.indexOf("GMT"))) ?? 0;
  };
  // Intl takes microseconds a call, so it is asked once a day, and for each cell only near a change of the clocks.
  const offsetsByDay = new Map<number, number[]>();
  return (day, seconds) => {
    let offsets = offsetsByDay.get(day);
    if (offsets === undefined) {
      offsets = [...new Set([offsetAt((day - 1) * DAY_SECONDS), offsetAt((day + 2) * DAY_SECONDS)])];
      offsetsByDay.set(day, offsets);
    }
    if (offsets.length === 1) return offsets[0];
    const possible = offsets.filter((offset) => offsetAt(day * DAY_SECONDS + seconds - offset) === offset);
    return possible.length === 1 ? possible[0] : undefined;
  };
}

function zoneFormat(name: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
  } catch {
    throw new FileError({ code: "badZone", value: name });
  }
}
