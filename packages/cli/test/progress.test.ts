import { expect, test, vi } from "vitest";
import { withProgress } from "../src/terminal.ts";

test("a log gets a line for each question that a study reaches, once it has proved long", async () => {
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const now = vi.spyOn(performance, "now").mockReturnValue(0);
  await withProgress("sorting", async (onProgress) => {
    onProgress(0.1, "gap");
    now.mockReturnValue(5000);
    for (const [fraction, name] of [
      [0.2, "market"],
      [0.3, "market"],
      [0.5, undefined],
      [0.9, "mine"],
    ])
      onProgress(fraction, name);
  });
  const lines = write.mock.calls.flat();
  vi.restoreAllMocks();
  expect(lines).toEqual(["20% done, and now at market.\n", "90% done, and now at mine.\n"]);
});
