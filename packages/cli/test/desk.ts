// A folder in which a test runs the built command, as a user would.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";

const COMMAND = fileURLToPath(new URL("../../../dist/blindsort.js", import.meta.url));

export class Desk {
  readonly #folder = mkdtempSync(join(tmpdir(), "blindsort-test-"));
  readonly #started: Running[] = [];

  /** When the test ends, so do its processes and its folder. */
  constructor({ onTestFinished }, files = {}) {
    for (const [name, content] of Object.entries(files)) this.write(name, content);
    onTestFinished(async () => {
      await Promise.all(this.#started.map((running) => running.stop()));
      rmSync(this.#folder, { recursive: true });
    });
  }

  path(name) {
    return join(this.#folder, name);
  }

  write(name, content) {
    writeFileSync(this.path(name), content);
  }

  read(name) {
    return readFileSync(this.path(name), "utf8");
  }

  list(folder = ".") {
    return readdirSync(this.path(folder)).sort();
  }

  /** `line` is split at spaces. Each of `more` is one argument. */
  start(line, ...more) {
    return this.#spawn(process.execPath, [COMMAND, ...line.split(" "), ...more]);
  }

  run(line, ...more) {
    return this.start(line, ...more).ended;
  }

  /** Runs a script in which `blindsort` is the command. */
  bash(script) {
    const prelude = 'set -o pipefail; blindsort() { "$NODE" "$COMMAND" "$@"; }';
    return this.#spawn("bash", ["-c", `${prelude}; ${script}`]).ended;
  }

  #spawn(program, args) {
    const env = { ...process.env, NODE: process.execPath, COMMAND };
    const running = new Running(spawn(program, args, { cwd: this.#folder, env, detached: true }));
    this.#started.push(running);
    return running;
  }
}

/** A command in a process group of its own, as a shell starts it. */
class Running {
  readonly child;
  readonly ended;
  readonly #output = { stdout: "", stderr: "" };

  constructor(child) {
    this.child = child;
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => {
        this.#output[stream] += text;
      });
    }
    this.ended = once(child, "close").then(([code]) => ({ code, ...this.#output }));
  }

  /** Resolves once standard error holds `text`. */
  async says(text) {
    while (!this.#output.stderr.includes(text)) {
      const { code } = await Promise.race([once(this.child.stderr, "data"), this.ended]);
      if (code !== undefined) expect(this.#output.stderr).toContain(text);
    }
  }

  /** The live processes of its group. */
  processes() {
    return execFileSync("ps", ["-A", "-ww", "-o", "pid=,pgid=,stat=,args="], { encoding: "utf8" })
      .split("\n")
      .map((line) => line.trim().split(/\s+/))
      .filter(([, group, state]) => Number(group) === this.child.pid && !state.startsWith("Z"))
      .map((words) => ({ pid: Number(words[0]), lastArgument: words.at(-1) }));
  }

  stop() {
    if (this.child.exitCode === null && this.child.signalCode === null) process.kill(-this.child.pid, "SIGKILL");
    return this.ended;
  }
}

/** Returns standard output. */
export function succeeded({ code, stdout, stderr }) {
  expect(code, stderr).toBe(0);
  return stdout;
}

/** A failure prints no result and no stack trace, and says what went wrong. */
export function expectFailure({ code, stdout, stderr }, exitCode, message) {
  expect({ code, stdout }, stderr).toEqual({ code: exitCode, stdout: "" });
  expect(stderr).not.toMatch(/^\s+at .*:\d+:\d+/m);
  expect(stderr.slice(stderr.indexOf("error: "))).toMatch(message);
}
