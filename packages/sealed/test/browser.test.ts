import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { prepareRows } from "@blindsort/job";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { X25519 as native } from "../src/kem/native.ts";
import { X25519 as portable } from "../src/kem/portable.ts";
import { jobOf, rowsIn, tableOf } from "./survey.ts";

test("the package bundles for a browser, and seals there what a party can open", async () => {
  const contents = `
    import { readTable } from "@blindsort/reader";
    import { seal } from "./index.ts";
    globalThis.sealCsv = async (job, csv) =>
      seal(JSON.parse(job), "acme", await readTable(new Uint8Array(new TextEncoder().encode(csv)), "rows.csv", {}, ["pay"]));`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL("../src", import.meta.url)) },
    bundle: true,
    platform: "browser",
    write: false,
  });
  // No Buffer, process or require.
  const page = { crypto, TextEncoder, TextDecoder, Uint8Array, ArrayBuffer };
  runInNewContext(outputFiles[0].text, page);
  const [job, csv] = [jobOf(), "pay\n3\n1\n"];
  const { bytes } = await page.sealCsv(JSON.stringify(job), csv);
  expect(await rowsIn(job, bytes)).toEqual(prepareRows(job, await tableOf(job, csv)).rows);
});

test("Node's curve and the portable one agree on a secret, whichever sends", async () => {
  for (const [sender, recipient] of [
    [native(), portable()],
    [portable(), native()],
  ]) {
    for (let seed = 0; seed < 5; seed++) {
      const { publicKey, privateKey } = await recipient.DeriveKeyPair(new Uint8Array(32).fill(seed), true);
      const { enc, shared_secret } = await sender.Encap(publicKey);
      expect(await recipient.Decap(enc, privateKey, publicKey)).toEqual(shared_secret);
    }
  }
});

test("both curves refuse points of small order", async () => {
  for (const kem of [native(), portable()]) {
    const { publicKey, privateKey } = await kem.DeriveKeyPair(new Uint8Array(32), true);
    for (const point of [new Uint8Array(32), new Uint8Array(32).with(0, 1)]) {
      await expect(kem.Decap(point, privateKey, publicKey)).rejects.toThrow();
      await expect(kem.Encap(await kem.DeserializePublicKey(point))).rejects.toThrow();
    }
  }
});
