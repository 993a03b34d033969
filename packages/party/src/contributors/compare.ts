// Before any share is used, the parties find that they hold the same sealed files.
//
// A file's digest covers the hash of each seed, against which each party has checked its own. So equal lists mean
// equal seeds. Each pair compares directly, so a cheater cannot make two honest parties go on with different lists.

import { showControls } from "@blindsort/columns";
import { PeerError } from "@blindsort/errors";
import { MAX_CONTRIBUTORS } from "@blindsort/job";
import { type Channel, type Seat, taggedHash } from "@blindsort/protocol";
import { DIGEST_BYTES, isContributorName, MAX_NAME_BYTES, shortDigest } from "@blindsort/sealed";
import type { Contribution } from "./load.ts";
import { receiveLong, sendLong } from "./long-messages.ts";

/** An entry of a list is a file's digest, then its contributor's name, padded with zeros. */
const ENTRY_BYTES = DIGEST_BYTES + MAX_NAME_BYTES;
const COUNT_BYTES = 4;
const MOST_SHOWN = 20;

/** Nobody can tell whose folder is the wrong one, so this is a disagreement and not bad input. */
export class ListsDiffer extends PeerError {}

/** Two rounds, and a third to name the files if the lists differ. Returns the peers that will hand replies on. */
export async function compareContributions(
  { peers }: Seat,
  contributions: readonly Contribution[],
  forwardsReplies = false,
): Promise<string[]> {
  const list = formatList(contributions);
  const summary = Buffer.concat([Buffer.alloc(COUNT_BYTES), taggedHash("contributors", list)]);
  summary.writeUInt32BE(contributions.length);
  for (const peer of peers) peer.send(summary);

  const differing: { peer: Channel; count: number }[] = [];
  for (const peer of peers) {
    const theirs = Buffer.from(await peer.receive(summary.length));
    if (!theirs.equals(summary)) differing.push({ peer, count: theirs.readUInt32BE() });
  }
  for (const { peer } of differing) sendLong(peer, list);
  const lines: string[] = [];
  for (const { peer, count } of differing) {
    lines.push(...differences(contributions, await receiveList(peer, count), peer.peer));
  }

  // Nobody hangs up before everyone has the lists that it needs to name the files.
  for (const peer of peers) peer.send(Uint8Array.of(differing.length, Number(forwardsReplies)));
  const verdicts = Promise.all(peers.map((peer) => peer.receive(2)));
  if (differing.length > 0) {
    await verdicts.catch(() => {});
    throw listsDiffer(differing[0].peer.peer, lines);
  }
  const answers = await verdicts;
  const objector = peers[answers.findIndex(([verdict]) => verdict !== 0)]?.peer;
  if (objector) throw listsDiffer(objector, [`${objector} says that a party showed it another list.`]);
  return peers.filter((_, index) => answers[index][1] !== 0).map(({ peer }) => peer);
}

function formatList(contributions: readonly Contribution[]): Buffer {
  const list = Buffer.alloc(contributions.length * ENTRY_BYTES);
  for (const [index, { name, digest }] of contributions.entries()) {
    list.set(digest, index * ENTRY_BYTES);
    list.write(name, index * ENTRY_BYTES + DIGEST_BYTES);
  }
  return list;
}

/** Each name's digest. The names will be shown, so they must be such as a sealed file could hold. */
async function receiveList(channel: Channel, count: number): Promise<Map<string, Buffer>> {
  const malformed = (): PeerError =>
    new PeerError(
      channel.peer,
      `${channel.peer} sent a malformed list of sealed files. Check that everyone runs the same version of blindsort.`,
    );
  if (count > MAX_CONTRIBUTORS) throw malformed();
  const list = await receiveLong(channel, count * ENTRY_BYTES);
  const digests = new Map<string, Buffer>();
  for (let at = 0; at < list.length; at += ENTRY_BYTES) {
    const name = list.toString("utf8", at + DIGEST_BYTES, at + ENTRY_BYTES).replace(/\0+$/, "");
    if (!isContributorName(name)) throw malformed();
    digests.set(name, list.subarray(at, at + DIGEST_BYTES));
  }
  return digests;
}

function differences(own: readonly Contribution[], theirs: ReadonlyMap<string, Buffer>, peer: string): string[] {
  const lines = own.flatMap(({ name, path, digest }) => {
    const other = theirs.get(name);
    if (!other) return [`${peer} lacks ${path}, from "${name}".`];
    if (other.equals(digest)) return [];
    return [`${path}, from "${name}", has digest ${shortDigest(digest)} here and ${shortDigest(other)} at ${peer}.`];
  });
  const names = new Set(own.map(({ name }) => name));
  for (const [name, digest] of theirs) {
    if (!names.has(name)) lines.push(`${peer} has a file from "${name}" (${shortDigest(digest)}) that is not here.`);
  }
  return lines.length > MOST_SHOWN
    ? [...lines.slice(0, MOST_SHOWN), `${lines.length - MOST_SHOWN} more files differ from ${peer}'s.`]
    : lines;
}

function listsDiffer(peer: string, lines: readonly string[]): ListsDiffer {
  const remedy = "No share was used. Give every party the same sealed files, then run again.";
  return new ListsDiffer(peer, ["The parties' sealed files differ.", ...lines, remedy].map(showControls).join("\n"));
}
