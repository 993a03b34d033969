import { SCHEDULE_NAMES } from "@blindsort/schedule/names";
import * as z from "zod";
import type { Job } from "./job.ts";

/** The job file, less its `format` and `version`. An unknown field is refused, never ignored. */
export const JOB_SCHEMA: z.ZodType<Job> = z.strictObject({
  title: z.string().optional(),
  parties: z.array(
    z.strictObject({
      name: z.string(),
      url: z.string().optional(),
      fingerprint: z.string(),
      sealKey: z.string().optional(),
    }),
  ),
  orchestrator: z.string().optional(),
  orchestratorUrl: z.string().optional(),
  to: z.array(z.string()).optional(),
  minContributors: z.number().optional(),
  partyRows: z.literal("none").optional(),
  inviter: z.string().optional(),
  columns: z.array(z.strictObject({ name: z.string(), type: z.string(), guessed: z.literal(true).optional() })),
  by: z.array(z.strictObject({ column: z.string(), descending: z.boolean(), alpha: z.literal(true).optional() })),
  select: z.array(z.string()),
  top: z.number().optional(),
  quantiles: z.array(z.string()).optional(),
  ranks: z.boolean(),
  at: z.array(z.strictObject({ position: z.number(), columns: z.array(z.string()) })).optional(),
  groupBy: z.array(z.string()).min(1).optional(),
  count: z.literal(true).optional(),
  minRows: z.number().optional(),
  minOwners: z.number().optional(),
  security: z.literal("malicious").optional(),
  ot: z.enum(["softspoken", "ferret"]).optional(),
  schedule: z.enum(SCHEDULE_NAMES),
  repetitions: z.number(),
  cleanup: z.boolean(),
  optimize: z.enum(["bytes", "rounds", "auto"]),
  seed: z.string().optional(),
  rtt: z.number(),
  bandwidth: z.number().optional(),
});
