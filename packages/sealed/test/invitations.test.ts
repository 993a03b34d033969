import { jobDigest, prepareRows } from "@blindsort/job";
import { describe, expect, test } from "vitest";
import { hashFields, pack, unpack } from "../src/container.ts";
import * as native from "../src/ed25519/native.ts";
import * as portable from "../src/ed25519/portable.ts";
import { invite, readLabel, readLink, seal, whoAsks } from "../src/index.ts";
import { signRequest } from "../src/mailbox/requests.ts";
import { writeSealed } from "../src/sealed-file.ts";
import { invitationTo, invitingJob, jobOf, rowsIn, SECRETS, tableOf, unsealAll } from "./survey.ts";

const job = invitingJob();
const table = await tableOf(job, "pay\n3\n1\n");
const { rows } = prepareRows(job, table);
const acme = invitationTo(job, "acme");

test("both Ed25519s give the second vector of RFC 8032", () => {
  const hex = (text) => Buffer.from(text, "hex");
  const secret = hex("4ccd089b28ff96da9db6c346ec114e0f5b8a319f35aba624da8cf6ed4fb8a6fb");
  const publicKey = hex("3d4017c3e843895a92b70aa74d1b7ebc9c982ccf2ec4968cc0cd55f12af4660c");
  const signature = hex(
    "92a009a9f0d4cab8720e820b5f642540a2b27b5416503f8fb3762223ebdb69da" +
      "085ac1e43e15996e458f3613d0f11d8c387b2eaeb4302aeeb00d291612bb0c00",
  );
  for (const { getPublicKey, sign, verify } of [native, portable]) {
    expect([getPublicKey(secret), sign(hex("72"), secret)].map((bytes) => Buffer.from(bytes))).toEqual([
      publicKey,
      signature,
    ]);
    expect(["72", "73"].map((message) => verify(signature, hex(message), publicKey))).toEqual([true, false]);
  }
});

describe("a link", () => {
  const name = "Müller & Söhne Präzisionswerkzeuge GmbH";
  const link = invite(job, SECRETS[0], name, "https://survey.example/pay/");
  const faultOf = (text, asked = job) => {
    try {
      return readLink(asked, text).name;
    } catch (error) {
      expect(error.message).not.toContain(link.slice(40, 60));
      return error.fault;
    }
  };

  test("gives the name and the mailbox, fits a mail merge, and survives a mail program", () => {
    expect(readLink(job, link)).toMatchObject({ name, mailbox: "https://survey.example/pay/" });
    expect(link.length).toBeLessThan(255);
    expect(faultOf(`<${link.slice(0, 70)}\r\n${link.slice(70)}>.`)).toBe(name);
    expect(invite(job, SECRETS[0], name, "https://survey.example/pay/")).not.toBe(link);
  });

  test("that is cut anywhere, or mistyped, says so", () => {
    const start = link.indexOf("#") + 1;
    expect(faultOf(link.slice(0, start))).toBe("absent");
    for (let end = start + 1; end < link.length; end++) expect(faultOf(link.slice(0, end))).toBe("damaged");
    expect(faultOf(link.replace(/#1\../, (start) => `#1.${start.endsWith("A") ? "B" : "A"}`))).toBe("damaged");
    expect(faultOf(link.replace("#1.", "#2."))).toBe("newer");
  });

  test("works only for its job, and only from the inviter", () => {
    expect(faultOf(link, { ...job, title: "Another" })).toBe("otherJob");
    expect(faultOf(link, jobOf())).toBe("needless");
    expect(faultOf(invite(job, SECRETS[1], name, "https://survey.example/"))).toBe("damaged");
  });
});

describe("in a job with an inviter", () => {
  const write = async (name, invitation) => (await writeSealed(job, name, rows, SECRETS.slice(1), invitation)).bytes;
  const refused = (bytes) => expect(unsealAll(job, bytes)).rejects.toThrow("is not signed by an invitation");

  test("an invited file gives its rows, and anyone can read its label", async () => {
    const { bytes, digest } = await seal(job, acme, table);
    expect(await rowsIn(job, bytes)).toEqual(rows);
    expect(readLabel(job, { path: "", bytes })).toEqual({ name: "acme", rows: 2, digest });
  });

  test("a file is refused if it is unsigned, renamed, or invited for another job", async () => {
    await expect(seal(job, "acme", table)).rejects.toThrow("Seal with the link");
    await refused(await write("acme"));
    await refused(await write("apex", acme));
    await refused(await write("acme", invitationTo({ ...job, title: "Another" }, "acme")));
    await refused(await write("acme", { ...acme, signingKey: invitationTo(job, "acme").signingKey }));
  });

  test("a file is refused if another participant invited it", async () => {
    const key = native.getPublicKey(SECRETS[1]);
    const body = Buffer.from(invite(job, SECRETS[1], "acme", "").split(".")[1], "base64url");
    const signingKey = hashFields("invitation key", jobDigest(job), Buffer.from("acme"), body.subarray(4, 20));
    const pass = Buffer.concat([key, native.getPublicKey(signingKey), body.subarray(52, 116)]);
    await refused(await write("acme", { signingKey, pass }));
  });

  test("the signature covers every field", async () => {
    const { fields } = unpack("sealed", { path: "", bytes: await write("acme", acme) });
    for (const [index, field] of fields.entries()) {
      const { bytes } = pack("sealed", fields.with(index, field.with(-1, field.at(-1) ^ 1)));
      expect(() => readLabel(job, { path: "acme.sealed", bytes })).toThrow(/^acme.sealed /);
    }
  });

  test("a request names its signer, for one route and one job only", () => {
    const asks = (who, route = "send", asked = job) => whoAsks(asked, route, signRequest(job, who, "send", 7));
    expect(asks(acme)).toMatchObject({ role: "contributor", name: "acme", time: 7 });
    expect(asks({ signingKey: SECRETS[1] })).toMatchObject({ role: "party", name: "beta" });
    expect(asks({ signingKey: SECRETS[3] })).toMatchObject({ role: "orchestrator" });
    expect(asks({ signingKey: acme.signingKey })).toBeUndefined();
    expect(asks({ ...acme, name: "apex" })).toBeUndefined();
    expect(asks(acme, "files")).toBeUndefined();
    expect(asks({ signingKey: SECRETS[1] }, "send", { ...job, title: "Another" })).toBeUndefined();
    expect(whoAsks(job, "send", signRequest(job, acme, "send", 7).replace(/^7/, "8"))).toBeUndefined();
  });
});
