import { createHash, createPublicKey, X509Certificate } from "node:crypto";
import { link, mkdtemp, readdir, readFile, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "@blindsort/errors";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { GRANT, onWindows } from "../../files/test/windows.ts";
import { generateIdentity, readKeyFile, writeKeyFile } from "../src/index.ts";
import { failureOf } from "./world.ts";

vi.mock("node:fs/promises", async (original) => {
  const real = await original<typeof import("node:fs/promises")>();
  return { ...real, link: vi.fn(real.link) };
});

const identity = await generateIdentity();
const other = await generateIdentity();
/** Version 1, spelled out, around a key made for this run. Files like it must stay readable. */
const version1 = {
  format: "blindsort-key",
  version: 1,
  fingerprint: identity.fingerprint,
  privateKey: identity.privateKey,
  certificate: identity.certificate,
};

let folder: string;
let path: string;
beforeEach(async () => {
  folder = await mkdtemp(join(tmpdir(), "blindsort-key-"));
  path = join(folder, "alpha.key");
});
afterEach(() => rm(folder, { recursive: true }));

test("a fingerprint is the SHA-256 of the public key, whose certificate is self-signed and never expires", () => {
  const publicKey = createPublicKey(identity.privateKey);
  const spki = publicKey.export({ type: "spki", format: "der" });
  expect(identity.fingerprint).toBe(createHash("sha256").update(spki).digest("hex"));
  expect(identity.fingerprint).toMatch(/^[0-9a-f]{64}$/);
  expect(identity.fingerprint).not.toBe(other.fingerprint);
  const certificate = new X509Certificate(identity.certificate);
  expect(certificate.verify(publicKey)).toBe(true);
  expect(certificate.validTo).toContain("9999");
});

test.for(["with", "without"])(
  "%s hard links, a key file is version 1, private and never overwritten",
  async (links) => {
    const refusal = Object.assign(new Error(), { code: "EPERM" });
    if (links === "without") vi.mocked(link).mockRejectedValueOnce(refusal).mockRejectedValueOnce(refusal);
    await writeKeyFile(path, identity);
    await expect(writeKeyFile(path, other)).rejects.toThrow(/already exists/);
    expect(JSON.parse(await readFile(path, "utf8"))).toEqual(version1);
    expect((await stat(path)).mode & 0o777).toBe(0o600);
    expect(await readdir(folder)).toEqual(["alpha.key"]);
  },
);

test("a version 1 file is read, and its stated fingerprint is not trusted", async () => {
  await writeFile(path, JSON.stringify({ ...version1, fingerprint: other.fingerprint }));
  expect(await readKeyFile(path)).toEqual(identity);
});

test("a missing file or folder is an input error with a remedy", async () => {
  await expect(readKeyFile(path)).rejects.toThrow(/does not exist.*keygen/);
  await expect(readKeyFile(folder)).rejects.toThrow(InputError);
  await expect(writeKeyFile(join(folder, "no", "a.key"), identity)).rejects.toThrow(/folder does not exist/);
});

test.for([
  ["a table", "name,salary\n", /not a blindsort key file/],
  ["a job", '{"version":1,"parties":[]}', /not a blindsort key file/],
  ["a cut file", JSON.stringify(version1).slice(0, 220), /damaged/],
  ["a file without its key", JSON.stringify({ ...version1, privateKey: undefined }), /damaged/],
  ["another key's certificate", JSON.stringify({ ...version1, certificate: other.certificate }), /damaged/],
  ["a newer version", JSON.stringify({ format: "blindsort-key", version: 2 }), /Upgrade/],
] as const)("%s is refused", async ([, content, message]) => {
  await writeFile(path, content);
  const error = await failureOf(readKeyFile(path));
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test.for([0, 1])(
  "on Windows a key's access list is set before it is written, with icacls exiting %i",
  async (exit, context) => {
    const { asked } = onWindows(context, exit);
    expect(await writeKeyFile(path, identity)).toBe(exit === 0);
    expect(asked()).toEqual([`0 ${GRANT}`]);
    expect(await readKeyFile(path)).toEqual(identity);
  },
);
