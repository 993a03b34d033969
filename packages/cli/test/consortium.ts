// Separate organisations on loopback: their keys, their job and their processes.

import { randomInt } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { formatJob } from "@blindsort/job";
import { makeInquiry, requestColumns } from "@blindsort/query";
import { generateIdentity, writeKeyFile } from "@blindsort/transport";
import { Desk } from "./desk.ts";

export const HOST = "127.0.0.1";
const NAMES = ["alpha", "beta", "gamma"];

const handedOut = new Set();

/** Below the ports that the system gives to outgoing connections, so that none takes it before its party starts. */
export async function freePort() {
  const port = randomInt(20_000, 32_000);
  if (handedOut.has(port)) return freePort();
  handedOut.add(port);
  const server = createServer();
  try {
    await once(server.listen(port, HOST), "listening");
  } catch {
    return freePort();
  }
  await once(server.close(), "close");
  return port;
}

/** Each party has NAME.key and a made-up NAME.csv. Their keys are in order, so each dials those after it. */
export class Consortium extends Desk {
  job;
  identities = {};
  ports = {};

  static async create(context, parties, options = {}) {
    const consortium = new Consortium(context);
    const { identities, ports } = consortium;
    const names = NAMES.slice(0, parties);
    const keys = await Promise.all(["orchestrator", ...names].map(() => generateIdentity()));
    keys.sort((a, b) => (a.fingerprint < b.fingerprint ? -1 : 1));
    for (const [index, name] of [...names, "orchestrator"].entries()) {
      identities[name] = keys[index];
      await writeKeyFile(consortium.path(`${name}.key`), keys[index]);
    }
    for (const [index, name] of names.entries()) {
      ports[name] = await freePort();
      consortium.write(`${name}.csv`, `pay\n${20 + index}\n${10 + index}\n`);
    }
    const asked = { column: ["pay:uint8"], ...options };
    consortium.job = {
      ...makeInquiry(asked, requestColumns(asked).declared, "the test"),
      parties: names.map((name) => ({
        name,
        url: `wss://${HOST}:${ports[name]}`,
        fingerprint: identities[name].fingerprint,
      })),
      orchestrator: identities.orchestrator.fingerprint,
    };
    consortium.saveJob("job.json");
    return consortium;
  }

  saveJob(name, changes = {}) {
    this.write(name, formatJob({ ...this.job, ...changes }));
  }

  /** Later options win over the usual ones. */
  join(name, options = "") {
    const role =
      name === "orchestrator" ? "orchestrate --output out.csv --stats stats.json" : `party --input ${name}.csv`;
    return this.start(`${role} --job job.json --key ${name}.key ${options}`.trim());
  }

  /** Results, and the hidden files in which they are written. */
  outputs() {
    return this.list().filter((name) => /^(\.|out\.csv|stats\.json)/.test(name));
  }
}
