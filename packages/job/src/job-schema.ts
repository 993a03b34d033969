// The job file, less its `format` and `version`. An unknown field is refused, never ignored.

import { SCHEDULE_NAMES } from "@blindsort/schedule/names";
import * as z from "zod";
import type { Job } from "./job.ts";

const flag = z.literal(true).optional();
const text = z.string().optional();
const number = z.number().optional();
const names = z.array(z.string());

const COMMON = {
  title: text,
  parties: z.array(z.strictObject({ name: z.string(), url: text, fingerprint: z.string(), sealKey: text })),
  orchestrator: text,
  orchestratorUrl: text,
  to: names.optional(),
  minContributors: number,
  partyRows: z.literal("none").optional(),
  inviter: text,
  columns: z.array(z.strictObject({ name: z.string(), type: z.string(), guessed: flag, label: text, help: text })),
  maxRows: number,
  padRows: number,
  security: z.literal("malicious").optional(),
  ot: z.enum(["softspoken", "ferret"]).optional(),
  schedule: z.enum(SCHEDULE_NAMES),
  repetitions: z.number(),
  cleanup: z.boolean(),
  optimize: z.enum(["bytes", "rounds", "auto"]),
  seed: text,
  rtt: z.number(),
  bandwidth: number,
};

const QUESTION = {
  by: z.array(z.strictObject({ column: z.string(), descending: z.boolean(), alpha: flag })),
  select: names,
  top: number,
  quantiles: names.optional(),
  interpolate: flag,
  ranks: z.boolean(),
  at: z.array(z.strictObject({ position: z.number(), columns: names })).optional(),
  fill: z.strictObject({ column: z.string(), amount: z.string() }).optional(),
  groupBy: names.min(1).optional(),
  count: flag,
  countOwners: flag,
  sum: names.optional(),
  mean: names.optional(),
  minRows: number,
  minOwners: number,
  maxShare: text,
};

export const JOB_SCHEMA: z.ZodType<Job> = z.strictObject({ ...COMMON, ...QUESTION });

export const STUDY_SCHEMA: z.ZodType<Job> = z.strictObject({
  ...COMMON,
  questions: z.array(z.strictObject({ name: z.string(), ...QUESTION })).min(1),
  overlap: z.enum(["trim", "allow"]).optional(),
  countTrimmed: flag,
});
