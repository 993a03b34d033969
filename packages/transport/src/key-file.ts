/** A key file is JSON: `{ "format": "blindsort-key", "version": 1, "fingerprint", "privateKey", "certificate" }`. */
import { createPrivateKey, randomUUID, X509Certificate } from "node:crypto";
import { createReadStream } from "node:fs";
import { link, open, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { InputError } from "@blindsort/errors";
import { keepPrivate } from "@blindsort/files";
import { fingerprintOf, type Identity } from "./identity.ts";

const FORMAT = "blindsort-key";
const VERSION = 1;
/** A key file is under 1 KB. The limit keeps a table given by mistake out of memory. */
const MAX_FILE_BYTES = 64 * 1024;

/** Writes the file whole or not at all, and never over another. Returns whether its owner alone can read it. */
export async function writeKeyFile(path: string, identity: Identity): Promise<boolean> {
  const { fingerprint, privateKey, certificate } = identity;
  const content = JSON.stringify({ format: FORMAT, version: VERSION, fingerprint, privateKey, certificate }, null, 2);
  const write = (to: string): Promise<boolean> => writeNew(to, `${content}\n`);
  const draft = join(dirname(path), `.blindsort-${randomUUID()}.tmp`);
  try {
    const isPrivate = await write(draft);
    // Unlike a rename, a link fails if the name is taken. FAT and many network shares have no links.
    return await link(draft, path).then(
      () => isPrivate,
      () => write(path),
    );
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EEXIST") {
      throw new InputError(`${path} already exists, and a key is never overwritten. Choose another file name.`);
    }
    if (code === "ENOENT") throw new InputError(`Cannot write ${path}: its folder does not exist. Create it first.`);
    throw new InputError(`Cannot write ${path} (${code}). Choose a folder on a local disk that you may write to.`);
  } finally {
    await rm(draft, { force: true }).catch(() => {});
  }
}

/** Fails if the name is taken, and removes a file that it could not finish. */
async function writeNew(path: string, content: string): Promise<boolean> {
  const file = await open(path, "wx", 0o600);
  const isPrivate = keepPrivate(path);
  try {
    await file.writeFile(content);
    await file.sync();
  } catch (error) {
    await file.close();
    await rm(path, { force: true });
    throw error;
  }
  await file.close();
  return isPrivate;
}

/** The file's own `fingerprint` is there for people to read. The one returned is computed from the key. */
export async function readKeyFile(path: string): Promise<Identity> {
  const content = await readStart(path);
  if (!content.includes(`"${FORMAT}"`)) {
    throw new InputError(`${path} is not a blindsort key file. Give the file that "blindsort keygen" wrote.`);
  }
  let version: unknown;
  try {
    const fields = JSON.parse(content);
    version = fields.version;
    if (version === VERSION) return toIdentity(fields.privateKey, fields.certificate);
  } catch {
    // A parser's own message may quote the private key, so it is not passed on.
  }
  if (typeof version === "number" && version > VERSION) {
    throw new InputError(`${path} is a version ${version} key file, newer than this program. Upgrade blindsort.`);
  }
  throw new InputError(
    `The key file ${path} is damaged. Restore it from a backup, or run "blindsort keygen" and put the new fingerprint in the job.`,
  );
}

function toIdentity(privateKey: string, certificate: string): Identity {
  const parsed = new X509Certificate(certificate);
  if (!parsed.checkPrivateKey(createPrivateKey(privateKey))) throw new Error("The keys are not a pair.");
  return { fingerprint: fingerprintOf(parsed.publicKey), privateKey, certificate };
}

async function readStart(path: string): Promise<string> {
  try {
    return await text(createReadStream(path, { end: MAX_FILE_BYTES }));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") {
      throw new InputError(`The key file ${path} does not exist. Check the path, or make one with "blindsort keygen".`);
    }
    throw new InputError(`Cannot read the key file ${path} (${code}). Check that it is a file that you may read.`);
  }
}
