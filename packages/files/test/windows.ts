// Stand-ins for what Windows has. They show what is asked of it, and not that it complies.

import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";

export const GRANT = "/inheritance:r /grant:r *S-1-5-21-7-8-9-1001:F";

/** `asked` gives a line for each call of icacls: the file's size then, and the options. */
export function onWindows({ onTestFinished }, icaclsExit = 0) {
  const folder = mkdtempSync(join(tmpdir(), "blindsort-windows-"));
  mkdirSync(join(folder, "System32"));
  const tool = (name, script) =>
    writeFileSync(join(folder, "System32", name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  tool("whoami.exe", String.raw`printf '"corp\\S-1-1-0","S-1-5-21-7-8-9-1001"\r\n'`);
  tool("icacls.exe", `size=$(wc -c <"$1"); shift; echo $size "$@" >>${folder}/asked; exit ${icaclsExit}`);
  const platform = vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  vi.stubEnv("SystemRoot", folder);
  onTestFinished(() => {
    platform.mockRestore();
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  return { folder, asked: () => readFileSync(join(folder, "asked"), "utf8").trim().split("\n") };
}
