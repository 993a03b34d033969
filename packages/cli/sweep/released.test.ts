import { expect, test } from "vitest";
import { holdsToRelease, QUICK, SURVEYS } from "../test/released-surveys.ts";

test("no stored survey has gone missing", () => expect(SURVEYS).toHaveLength(13));

test.for(SURVEYS.filter((survey) => !QUICK.includes(survey)))(
  "a survey of 00850f1 runs, opens and refuses as it did: %s",
  (survey, context) => holdsToRelease(context, survey),
);
