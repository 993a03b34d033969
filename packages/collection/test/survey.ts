// A survey in this process: participants with real keys, a folder "inbox", and contributors with made-up rows.

import { mkdirSync } from "node:fs";
import { sealKeyOf, secretOf } from "@blindsort/party";
import { invite, readLink, seal } from "@blindsort/sealed";
import { generateIdentity } from "@blindsort/transport";
import { Desk } from "../../cli/test/desk.ts";
import { jobOf, tableOf } from "../../sealed/test/survey.ts";

export const IDENTITIES = await Promise.all([0, 1, 2, 3].map(() => generateIdentity()));
const SEAL_KEYS = await Promise.all(IDENTITIES.map(sealKeyOf));

export class Survey extends Desk {
  job;
  folder = this.path("inbox");

  constructor(context, options = {}, changes = {}) {
    super(context, { "alpha.key": "" });
    const job = jobOf(options);
    const parties = job.parties.map((entry, party) => {
      return { ...entry, fingerprint: IDENTITIES[party].fingerprint, sealKey: SEAL_KEYS[party] };
    });
    this.job = { ...job, parties, orchestrator: IDENTITIES[3].fingerprint, ...changes };
    mkdirSync(this.folder);
  }

  invite(name, mailbox = "https://survey.example/") {
    return readLink(this.job, invite(this.job, secretOf(IDENTITIES[0]), name, mailbox));
  }

  async seal(who, pays = [1]) {
    return seal(this.job, who, await tableOf(this.job, ["pay", ...pays, ""].join("\n")));
  }

  async put(name, path = `inbox/${name}.sealed`) {
    const sealed = await this.seal(name);
    this.write(path, sealed.bytes);
    return sealed;
  }
}
