import { readFileSync } from "node:fs";
import { readKeyFile } from "@blindsort/transport";
import { expect, test, vi } from "vitest";
import { announce } from "../src/announce.ts";
import { readJobFile } from "../src/files/job-file.ts";

test("a job or a key is refused without being read to its end", async () => {
  await expect(readJobFile("/dev/zero")).rejects.toThrow("larger than 16 MiB");
  await expect(readKeyFile("/dev/zero")).rejects.toThrow("is not a blindsort key file");
});

test.each([
  [24, false],
  [25, true],
])("an older job with a quantile of %i places earns a warning: %s", (places, warned) => {
  const job = JSON.parse(readFileSync(new URL("../../job/test/fixtures/job-version-3.json", import.meta.url), "utf8"));
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  announce({ ...job, partyRows: undefined, quantiles: [`0.${"3".repeat(places)}`] });
  const said = write.mock.calls.join("");
  write.mockRestore();
  expect(said.includes("Warning: a quantile has more than 24")).toBe(warned);
});
