import { renameSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { renameFile } from "../src/index.ts";
import { onWindows } from "./windows.ts";

vi.mock("node:fs", async (original) => ({ ...(await original()), renameSync: vi.fn() }));

/** Renames a file that fails so often with this code, and returns the code that came out and the number of tries. */
function outcome(code, failures) {
  let tries = 0;
  vi.mocked(renameSync).mockImplementation(() => {
    if (++tries <= failures) throw Object.assign(new Error(), { code });
  });
  try {
    renameFile("a", "b");
    return ["renamed", tries];
  } catch (error) {
    return [error.code, tries];
  }
}

test("on Windows a rename outlasts a scanner, but not a program that keeps the file", (context) => {
  onWindows(context);
  const wait = vi.spyOn(Atomics, "wait").mockReturnValue("timed-out");
  context.onTestFinished(() => wait.mockRestore());
  expect(outcome("EPERM", 1000)).toEqual(["EPERM", 8]);
  expect(wait.mock.calls.reduce((sum, call) => sum + call[3], 0)).toBeGreaterThan(1000);
  for (const code of ["EPERM", "EACCES", "EBUSY"]) expect(outcome(code, 3)).toEqual(["renamed", 4]);
  expect(outcome("ENOENT", 3)).toEqual(["ENOENT", 1]);
});

test("elsewhere a refusal is final", () => {
  expect(outcome("EBUSY", 1)).toEqual(["EBUSY", 1]);
});
