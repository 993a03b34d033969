import { execFileSync } from "node:child_process";
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { afterAll, expect, test, vi } from "vitest";
import { refusal } from "../../reader/test/fixtures.ts";
import { readTableFile } from "../src/files/table-file.ts";
import { checkWritable, writeWhole } from "../src/files/write-whole.ts";

vi.mock("node:fs", async (original) => {
  const real = await original<typeof import("node:fs")>();
  return { ...real, renameSync: vi.fn(real.renameSync) };
});

const folder = mkdtempSync(join(tmpdir(), "blindsort-files-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("standard input is read", async () => {
  const stdin = vi.spyOn(process, "stdin", "get").mockReturnValue(Readable.from([Buffer.from("3\n1\n")]) as never);
  const table = await readTableFile("-", {}, ["pay"]).finally(() => stdin.mockRestore());
  expect(table).toMatchObject({ name: "standard input", header: ["pay"], rowCount: 2 });
});

test("a path that is missing, a folder or too large is named", async () => {
  const huge = join(folder, "huge.csv");
  writeFileSync(huge, "");
  truncateSync(huge, 2 ** 31);
  expect(await refusal(readTableFile(huge, {}, []))).toMatch(/huge.csv is larger than 2 GiB/);
  expect(await refusal(readTableFile(join(folder, "none.csv"), {}, []))).toMatch(/none.csv does not exist/);
  expect(await refusal(readTableFile(folder, {}, []))).toContain("is a folder");
});

function existingFile(): { directory: string; path: string } {
  const directory = mkdtempSync(join(folder, "out-"));
  writeFileSync(join(directory, "out.csv"), "old");
  return { directory, path: join(directory, "out.csv") };
}

test("writing keeps the file's mode and goes through links, dangling ones too", async () => {
  const { directory, path } = existingFile();
  chmodSync(path, 0o660);
  for (const target of ["out.csv", "new.csv"]) {
    const link = join(directory, `to-${target}`);
    symlinkSync(target, link);
    await writeWhole(link, ["a", Buffer.from("b")]);
    expect(readFileSync(join(directory, target), "utf8")).toBe("ab");
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
  }
  expect(statSync(path).mode & 0o777).toBe(0o660);
});

test("a pipe is written to, not replaced", async () => {
  const pipe = join(folder, "pipe");
  execFileSync("mkfifo", [pipe]);
  await checkWritable(pipe);
  const [received] = await Promise.all([readFile(pipe, "utf8"), writeWhole(pipe, ["a", "b"])]);
  expect(received).toBe("ab");
  expect(statSync(pipe).isFIFO()).toBe(true);
});

test("an error, an abort or an exit leaves the old file and nothing else", async () => {
  const { directory, path } = existingFile();
  const controller = new AbortController();
  const others = process.listeners("exit");
  function* interrupted(interrupt: () => void): Generator<string> {
    yield "new";
    interrupt();
  }
  const exit = (): never => {
    expect(readdirSync(directory)).toHaveLength(2);
    for (const listener of process.listeners("exit")) if (!others.includes(listener)) listener(130);
    expect(readdirSync(directory)).toEqual(["out.csv"]);
    throw new Error("exited");
  };
  await expect(writeWhole(path, interrupted(exit))).rejects.toThrow("exited");
  await expect(
    writeWhole(
      path,
      interrupted(() => JSON.parse("{")),
    ),
  ).rejects.toThrow(SyntaxError);
  await expect(
    writeWhole(
      path,
      interrupted(() => controller.abort()),
      controller.signal,
    ),
  ).rejects.toThrow("aborted");
  expect(readdirSync(directory)).toEqual(["out.csv"]);
  expect(readFileSync(path, "utf8")).toBe("old");
  expect(process.listeners("exit")).toEqual(others);
});

test("checkWritable changes nothing and names what is wrong", async () => {
  const { directory, path } = existingFile();
  await checkWritable(path);
  await checkWritable(join(directory, "new.csv"));
  expect(readdirSync(directory)).toEqual(["out.csv"]);
  expect(readFileSync(path, "utf8")).toBe("old");
  expect(await refusal(checkWritable(directory))).toContain("it is a folder");
  expect(await refusal(checkWritable(join(directory, "none", "out.csv")))).toContain("folder does not exist");
  expect(await refusal(checkWritable(join(path, "out.csv")))).toContain("not a folder");
});

test("a file that can be written but not replaced, as a bind mount, gets the result", async () => {
  const { directory, path } = existingFile();
  vi.mocked(renameSync).mockImplementationOnce(() => {
    throw Object.assign(new Error(), { code: "EBUSY", syscall: "rename" });
  });
  await writeWhole(path, ["a", "b"]);
  expect(readFileSync(path, "utf8")).toBe("ab");
  expect(readdirSync(directory)).toEqual(["out.csv"]);
});

test.for(["before", "while"])(
  "if the path is taken %s the result is written, the error says where it is",
  async (when) => {
    const { directory, path } = existingFile();
    const take = (): void => {
      rmSync(path);
      mkdirSync(path);
    };
    function* result(): Generator<string> {
      yield "a";
      if (when === "while") take();
      yield "b";
    }
    if (when === "before") take();
    const [kept] = /\S*out-\w{6}\.csv/.exec(await refusal(writeWhole(path, result()))) ?? [""];
    expect(readFileSync(kept, "utf8")).toBe("ab");
    expect(readdirSync(directory)).toHaveLength(2);
  },
);
