// However a local run ends, it leaves no process and no partial file.

import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { killable, watchSignals } from "../src/interruption.ts";
import { Desk, expectFailure } from "../test/desk.ts";
import { OFFICES } from "../test/offices.ts";

/** The warning comes once all are connected. The run then mostly waits on its links. */
async function longRun(context) {
  const desk = new Desk(context, { ...OFFICES, "out.csv": "an earlier result\n" });
  const running = desk.start(
    "run a.csv b.csv c.csv --by pay --optimize bytes --rtt 1000 --output out.csv --stats s.json",
  );
  await running.says("this run will take long");
  expect(running.processes()).toHaveLength(5);
  const expectNothingLeft = async () => {
    await expect.poll(() => running.processes(), { timeout: 30_000, interval: 250 }).toEqual([]);
    expect(desk.list()).toEqual(["a.csv", "b.csv", "c.csv", "out.csv"]);
    expect(desk.read("out.csv")).toBe("an earlier result\n");
  };
  return { running, expectNothingLeft };
}

test("Ctrl-C exits 130", async (context) => {
  const { running, expectNothingLeft } = await longRun(context);
  process.kill(-running.child.pid, "SIGINT");
  expect(await running.ended).toMatchObject({
    code: 130,
    stdout: "",
    stderr: expect.stringMatching(/Interrupted\.\n$/),
  });
  await expectNothingLeft();
});

test("a killed party is named, with exit 3", async (context) => {
  const { running, expectNothingLeft } = await longRun(context);
  process.kill(running.processes().find(({ lastArgument }) => lastArgument === "b").pid, "SIGKILL");
  expectFailure(await running.ended, 3, /^error: (The process of )?b /);
  await expectNothingLeft();
});

test("a killed launcher takes its processes with it", async (context) => {
  const { running, expectNothingLeft } = await longRun(context);
  running.child.kill("SIGKILL");
  await expectNothingLeft();
});

test("Windows' Ctrl-Break interrupts, and no handler stands in the way of a signal during a long computation", async (context) => {
  const names = ["SIGINT", "SIGTERM", "SIGBREAK"];
  const counts = () => names.map((name) => process.listenerCount(name));
  const before = counts();
  const signal = watchSignals();
  context.onTestFinished(() => {
    for (const name of names) process.off(name, process.listeners(name).at(-1));
  });
  expect(await killable(() => killable(counts))).toEqual(before);
  expect(counts()).toEqual(before.map((count) => count + 1));
  // The handler's timer would end this process.
  const timer = vi.spyOn(globalThis, "setTimeout").mockReturnValueOnce({ unref() {} });
  process.emit("SIGBREAK");
  timer.mockRestore();
  expect(signal.aborted).toBe(true);
  await expect(killable(counts)).rejects.toThrow("aborted");
});

test("no process of a run changes V8's flags after it has started", () => {
  expect(readFileSync(new URL("../../../dist/role-code.js", import.meta.url), "utf8")).not.toContain(
    "setFlagsFromString",
  );
});
