// A closed terminal ends a run, unless it was started under nohup. The terminal comes from util-linux's `script`.

import { expect, test, vi } from "vitest";
import { Desk } from "../test/desk.ts";

const FILES = { "a.csv": "2\n", "b.csv": "1\n" };
const RUN = '"$NODE" "$COMMAND" run a.csv b.csv --helper --schedule merge --output out.csv';

/** Runs `line` in a terminal, and closes that once the last of the run's processes has opened its links. */
async function closeTerminalUnder(desk, line) {
  desk.write("job.sh", `trap : HUP; echo $$ >pid; ${line}; echo $? >code`);
  const closed = await desk.bash(`
    script -qc 'sh job.sh; true' /dev/null >/dev/null & terminal=$!
    sockets() { for pid in $(pgrep -P "$(pgrep -P "$(cat pid)")"); do ls -l /proc/$pid/fd; done | grep -c socket; }
    until [ "$(sockets 2>/dev/null)" -ge 16 ] || [ -s code ]; do sleep 0.1; done
    kill -KILL $terminal; [ ! -s code ]`);
  expect(closed.code, "the run ended before its terminal").toBe(0);
  await vi.waitFor(() => expect(desk.read("code")).toMatch(/\n/), 30_000);
  return Number(desk.read("code"));
}

const onLinux = test.skipIf(process.platform !== "linux").concurrent;

onLinux("a run under nohup outlives its terminal", async (context) => {
  const desk = new Desk(context, FILES);
  expect(await closeTerminalUnder(desk, `nohup ${RUN} --rtt 300`)).toBe(0);
  expect(desk.read("out.csv")).toBe("value\n1\n2\n");
});

onLinux("any other run ends with its terminal, and leaves no file", async (context) => {
  const desk = new Desk(context, FILES);
  expect(await closeTerminalUnder(desk, `${RUN} --rtt 5000`)).toBe(130);
  expect(desk.list()).toEqual(["a.csv", "b.csv", "code", "job.sh", "pid"]);
});
