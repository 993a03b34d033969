import { expect, test } from "vitest";
import cases from "../../reader/test/cases/cases.ts";
import { filesOf } from "../../reader/test/cases/files.ts";
import { Desk, expectFailure, succeeded } from "../test/desk.ts";

test.for(Object.entries(cases))("run, on %s", async ([, { files, args, prints, refuses }], context) => {
  const saved = filesOf(files);
  const outcome = await new Desk(context, saved).run(`run ${Object.keys(saved).join(" ")} ${args}`);
  if (refuses) expectFailure(outcome, 2, refuses);
  else expect(succeeded(outcome)).toBe(`${prints.join("\n")}\n`);
});
