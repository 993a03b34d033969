// What contributors are told besides the job: when it closes, and whom to ask.

import { MAX_CONTACT_LENGTH } from "@blindsort/sealed";
import { type Command, InvalidArgumentError } from "commander";

const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/i;

export interface NoticeFlags {
  closes?: Date;
  contact?: string;
}

export function addNoticeOptions(command: Command): void {
  command
    .option(
      "--closes <time>",
      "when the survey closes, as in 2027-03-31T17:00+02:00; a day alone means its end",
      closingTime,
    )
    .option("--contact <text>", "whom contributors can ask, and how", contact);
}

/** Without a zone, the time is this machine's. */
function closingTime(text: string): Date {
  const [, day, clock = "24:00", zone = ""] = TIME.exec(text.trim()) ?? [];
  const time = new Date(`${day}T${clock}${zone.toUpperCase()}`);
  // Date would take 30 February for a day in March.
  if (!Number.isNaN(time.getTime()) && new Date(day).toISOString().startsWith(day)) return time;
  throw new InvalidArgumentError("Write it as 2027-03-31, 2027-03-31T17:00 or 2027-03-31T17:00+02:00.");
}

function contact(text: string): string {
  if (text.length <= MAX_CONTACT_LENGTH) return text.trim();
  throw new InvalidArgumentError(`Give at most ${MAX_CONTACT_LENGTH} characters.`);
}
