import { InputError } from "@blindsort/errors";
import { formatToken } from "@blindsort/job";
import { sealKeyOf } from "@blindsort/party";
import { generateIdentity, type Identity, readKeyFile, writeKeyFile } from "@blindsort/transport";
import type { Command } from "commander";
import { withExample } from "../options.ts";
import { print } from "../output.ts";
import { note } from "../terminal.ts";

export function addKeygen(program: Command): void {
  const command = program
    .command("keygen")
    .summary("make a participant's key")
    .description("Make a participant's key, and print its fingerprint. An existing file is never overwritten.")
    .option("--out <file>", "where to write the new key")
    .option("--show <file>", "print the fingerprint of an existing key instead")
    .option("--public", "print a token in place of the fingerprint, for a party that takes sealed files")
    .action(keygen);
  withExample(command, "blindsort keygen --out alpha.key");
}

async function keygen({ out, show, public: token }: { out?: string; show?: string; public?: boolean }): Promise<void> {
  const publish = async (identity: Identity): Promise<void> => {
    const { fingerprint } = identity;
    await print([`${token ? formatToken(fingerprint, await sealKeyOf(identity)) : fingerprint}\n`]);
  };
  if (show !== undefined && out === undefined) return publish(await readKeyFile(show));
  if (out === undefined || show !== undefined) {
    throw new InputError("keygen either makes a key or shows one. Give --out FILE or --show FILE.");
  }
  const identity = await generateIdentity();
  if (!(await writeKeyFile(out, identity))) {
    note(`Warning: other users may be able to read ${out}. Make the key on a local NTFS disk, or guard this one.`);
  }
  await publish(identity);
  note(
    `Wrote ${out}. Keep it to yourself, and send the ${token ? "token" : "fingerprint"} to whoever runs blindsort init.`,
  );
}
