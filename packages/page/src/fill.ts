// The build makes one template, whose policy pins its script and style by hash. A job goes into it as data.

import { formatJob, type Job, jobCode } from "@blindsort/job";

/** What the page says beside the job. */
export interface Notice {
  /** In ISO 8601. */
  closes?: string;
  contact?: string;
  /** A mailbox serves the page, which may send to it. Otherwise the page can make no request at all. */
  served?: true;
}

export function fillPage(template: string, job: Job, { closes, contact, served }: Notice = {}): string {
  // Without a "<", no text can end its element.
  const inert = (json: string): string => json.replaceAll("<", "\\u003c");
  const slots: Record<string, string> = {
    job: inert(formatJob(job)),
    notice: inert(JSON.stringify({ closes, contact, served })),
    code: jobCode(job),
    connect: served ? "'self'" : "'none'",
  };
  return template.replace(/<!--slot:(job|notice|code|connect)-->/g, (_, name: string) => slots[name]);
}
