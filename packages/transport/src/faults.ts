/** Who is to blame, and how to say so. Every word is this process's own; a peer only picks a reason by number. */
import { PeerError } from "@blindsort/errors";
import { CheckError } from "@blindsort/protocol/channel";
import type { MeshOptions, Peer } from "./options.ts";

/** A reason's position is its code on the wire. */
export const REASONS = [
  "failed",
  "interrupted",
  "missing",
  "lost",
  "silent",
  "malformed",
  "disagrees",
  "misbehaved",
  "checkFailed",
  "suspected",
  "sealedDiffer",
  "joinedTwice",
] as const;
export type Reason = (typeof REASONS)[number];
/** Why a process may say that it stops. */
export type OwnReason = Extract<Reason, "sealedDiffer">;

/** All that peers are told about a failure. */
export interface Blame {
  fingerprint: string;
  reason: Reason;
}

export interface Fault {
  error: unknown;
  blame: Blame;
}

const SAME_VERSION = "Check that everyone runs the same version of blindsort, then run again.";

const WORDING: Record<Reason, [event: string, remedy: string]> = {
  failed: ["stopped with an error of its own", "Its output has the details; fix that, then run again."],
  interrupted: ["was interrupted", "Run again when everyone is ready."],
  missing: ["did not connect in time", "Check that it is running and can be reached, or raise --wait."],
  lost: ["dropped its connection", "Check that it is still running and can be reached, then run again."],
  silent: ["went silent", "Check its machine and its network, or raise --timeout."],
  malformed: ["sent an oversized, malformed or unexpected message", SAME_VERSION],
  disagrees: ["disagrees about the job", "Give everyone the same job file, then run again."],
  misbehaved: ["did not follow the protocol", SAME_VERSION],
  checkFailed: [
    "says that a check failed: someone cheated or is faulty",
    "Who found it is only a claim, and the culprit may be any party. Find out why before you run the job again.",
  ],
  suspected: [
    "is suspected because a check failed: someone cheated or is faulty",
    "That name is only a claim, since a cheater can blame another. Find out why before you run the job again.",
  ],
  sealedDiffer: [
    "found that the parties' sealed files differ",
    "Its output names them. Give every party the same files, then run again.",
  ],
  joinedTwice: ["is running more than once: its key joined twice", "Stop every copy, then run again with one."],
};

/** What this process saw for itself. `event` may say more than the reason does. */
export function witnessed(peer: Peer, reason: Reason, event: string = WORDING[reason][0]): Fault {
  const error = new PeerError(peer.name, `${peer.name} ${event}. ${WORDING[reason][1]}`);
  return { error, blame: { fingerprint: peer.fingerprint, reason } };
}

/** What `witness` says went wrong. The blame is passed on unchanged, so that it reaches everyone by every path. */
export function reported(witness: Peer, blame: Blame, options: MeshOptions): Fault {
  const [event, remedy] = WORDING[blame.reason];
  const culprit = options.peers.find((peer) => peer.fingerprint === blame.fingerprint);
  if (culprit) {
    const source = culprit === witness ? "" : `, as ${witness.name} reports`;
    return { error: new PeerError(culprit.name, `${culprit.name} ${event}${source}. ${remedy}`), blame };
  }
  if (blame.fingerprint === options.identity.fingerprint) {
    // A run that has begun goes on without a latecomer.
    const gaveUp = blame.reason === "joinedTwice" ? "" : " gave up, and";
    const message = `${witness.name}${gaveUp} reports that this process ${event}. ${remedy}`;
    return { error: new PeerError(witness.name, message), blame };
  }
  return witnessed(witness, "disagrees", "gave up because of a peer whose key is not in this job");
}

/** An error from this process's caller: a `PeerError` blames its peer for `reason`, and any other this process. */
export function thrown(error: unknown, reason: Reason, options: MeshOptions): Fault {
  const culprit = error instanceof PeerError && options.peers.find((peer) => peer.name === error.peer);
  if (error instanceof CheckError) {
    // Most checks do not show who cheated, and then the peers hear only who found it.
    if (!culprit) return admitted(error, "checkFailed", options);
    return { error, blame: { fingerprint: culprit.fingerprint, reason: "suspected" } };
  }
  if (culprit) return { error, blame: { fingerprint: culprit.fingerprint, reason } };
  return admitted(error, options.signal?.aborted ? "interrupted" : "failed", options);
}

/** This process stops for a reason of its own. */
export function admitted(error: unknown, reason: Reason, { identity }: MeshOptions): Fault {
  return { error, blame: { fingerprint: identity.fingerprint, reason } };
}

/** This process's own signal has aborted. */
export function interrupted(options: MeshOptions): Fault {
  return admitted(options.signal?.reason, "interrupted", options);
}
