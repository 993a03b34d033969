import { PeerError } from "@blindsort/errors";
import { type Absence, describeAbsence, isKeyTrouble, type Setback } from "./absence.ts";
import type { Connection } from "./connection.ts";
import { Dialler } from "./dial.ts";
import { type Blame, type Fault, interrupted, reported, thrown, witnessed } from "./faults.ts";
import { startHeartbeat } from "./heartbeat.ts";
import { checkSendable } from "./link.ts";
import type { PinnedListener } from "./listener.ts";
import { type Mesh, RunningMesh } from "./mesh.ts";
import { rateLimited } from "./notices.ts";
import type { MeshOptions, Peer } from "./options.ts";
import { routesTo } from "./routes.ts";
import { Twin } from "./twin.ts";
import { Wire } from "./wire.ts";

/** After a peer reports a disagreement, the time left to collect the greetings that show what differs. */
const DISAGREEMENT_GRACE_MS = 2000;

/** Peers that are started together have met by then, so a call that still fails is worth a line. */
const EXPLAIN_AFTER_MS = 2500;

interface Seat {
  peer: Peer;
  /** Why it is not here, as far as is known: one entry for each route that was tried. */
  setbacks: Setback[];
  /** What the user was last told of that. */
  explained?: string;
  /** Absent if it is the peer that dials. */
  dialler?: Dialler;
  wire?: Wire;
  /** Earlier connections of its key. No run begins while one may be alive. */
  twins: Set<Twin>;
}

/**
 * Connects to every peer, in any start order, and exchanges greetings. Of two participants with addresses the one
 * with the smaller fingerprint dials. One without an address dials all.
 */
export function connectMesh(options: MeshOptions): Promise<Mesh> {
  return new Promise((resolve, reject) => {
    try {
      checkSendable(options.greeting);
      new Gathering(options, resolve, reject).start();
    } catch (error) {
      options.listener?.close();
      throw error;
    }
  });
}

function mark(seat: Seat, absence: Absence): void {
  seat.setbacks = [{ absence }];
  seat.explained = undefined;
}

/** The time before the mesh is complete, when a peer may still come and go. */
class Gathering {
  readonly #options: MeshOptions;
  readonly #resolve: (mesh: Mesh) => void;
  readonly #reject: (error: unknown) => void;
  readonly #notice: (topic: string, text: string) => void;
  readonly #seats: Seat[];
  #deadline: number;
  #disagreement: Fault | undefined;
  #stopHeartbeat: (() => void) | undefined;
  #over = false;

  constructor(options: MeshOptions, resolve: (mesh: Mesh) => void, reject: (error: unknown) => void) {
    this.#options = options;
    this.#resolve = resolve;
    this.#reject = reject;
    this.#notice = rateLimited(options.onNotice);
    this.#deadline = performance.now() + options.waitSeconds * 1000;
    this.#seats = options.peers.map((peer) => this.#seatFor(peer));
  }

  start(): void {
    const { signal, listener } = this.#options;
    signal?.throwIfAborted();
    signal?.addEventListener("abort", this.#interrupt);
    const explainFrom = performance.now() + EXPLAIN_AFTER_MS;
    this.#stopHeartbeat = startHeartbeat((_elapsedMs, attentiveMs) => {
      if (performance.now() >= explainFrom) this.#explainFailingCalls();
      for (const { wire } of this.#seats) wire?.beat(attentiveMs, 0);
      for (const seat of this.#seats) this.#watchTwins(seat, attentiveMs);
      const overdue = performance.now() >= this.#deadline && this.#twins().length === 0;
      if (overdue) this.#conclude(this.#disagreement ?? this.#missing());
    });
    for (const { dialler } of this.#seats) dialler?.dial();
    (listener as PinnedListener | undefined)?.open({
      expects: (fingerprint) => this.#caller(fingerprint) !== undefined,
      connected: (fingerprint, connection) => this.#connected(this.#caller(fingerprint) as Seat, connection),
      left: (address, fingerprint) => this.#callerLeft(address, fingerprint),
    });
    this.#concludeIfComplete();
  }

  #seatFor(peer: Peer): Seat {
    const { identity, listener } = this.#options;
    const seat: Seat = { peer, setbacks: [{ absence: "notCalled" }], twins: new Set() };
    if (!peer.url || (listener && peer.fingerprint < identity.fingerprint)) return seat;
    const routes = routesTo(new URL(peer.url), this.#options);
    seat.setbacks = [{ absence: "unanswered", proxy: routes[0].proxy }];
    seat.dialler = new Dialler(identity, peer.url, peer.fingerprint, routes, {
      connected: (connection) => this.#connected(seat, connection),
      failed: (setback, route) => {
        // Trouble with a key tells more than the refusals that follow when that peer gives up, so it is kept.
        if (isKeyTrouble(setback) || !isKeyTrouble(seat.setbacks[route])) seat.setbacks[route] = setback;
        if (isKeyTrouble(setback)) this.#noteAbsence(seat);
      },
    });
    return seat;
  }

  #caller(fingerprint: string | undefined): Seat | undefined {
    return this.#seats.find((seat) => !seat.dialler && seat.peer.fingerprint === fingerprint);
  }

  #callerLeft(address: string, fingerprint: string | undefined): void {
    const known = this.#caller(fingerprint);
    if (known) {
      mark(known, "hungUp");
    } else if (fingerprint === undefined) {
      this.#notice("no key", `Turned away a connection from ${address} that showed no key.`);
    } else {
      for (const seat of this.#seats) if (seat.setbacks[0].absence === "notCalled") mark(seat, "strangerCalled");
      this.#notice("unknown key", `Turned away a connection from ${address} with the unknown key ${fingerprint}.`);
    }
  }

  #explainFailingCalls(): void {
    for (const seat of this.#seats) if (seat.dialler && !seat.wire) this.#noteAbsence(seat);
  }

  #noteAbsence(seat: Seat): void {
    const text = `Still waiting for ${seat.peer.name}: ${describeAbsence(seat.peer, seat.setbacks)}.`;
    if (text !== seat.explained) this.#notice(text, text);
    seat.explained = text;
  }

  #connected(seat: Seat, connection: Connection): void {
    if (seat.wire) {
      seat.wire.events = undefined;
      seat.twins.add(new Twin(seat.wire));
    }
    mark(seat, "notGreeted");
    seat.wire = new Wire(seat.peer, connection, this.#options, {
      changed: () => this.#concludeIfComplete(),
      lost: () => this.#vacate(seat),
      silent: () => this.#vacate(seat),
      violated: (fault) => this.#conclude(fault),
      aborted: (blame) => this.#aborted(seat, blame),
    });
    this.#notice(`connected ${seat.peer.name}`, `${seat.peer.name} connected`);
  }

  #watchTwins(seat: Seat, attentiveMs: number): void {
    for (const twin of seat.twins) {
      twin.wire.beat(attentiveMs, 0);
      const verdict = twin.beat();
      if (verdict === undefined) continue;
      const fault = witnessed(seat.peer, "joinedTwice");
      if (verdict === "alive") {
        this.#conclude(fault);
        return;
      }
      // It may only be frozen, and then it reads this when it wakes.
      void twin.wire.abort(fault.blame);
      seat.twins.delete(twin);
      this.#concludeIfComplete();
    }
  }

  #vacate(seat: Seat): void {
    seat.wire?.drop();
    seat.wire = undefined;
    mark(seat, "left");
    seat.dialler?.redial();
    this.#noteAbsence(seat);
  }

  #aborted(seat: Seat, blame: Blame): void {
    const fault = reported(seat.peer, blame, this.#options);
    if (blame.reason === "disagrees") {
      seat.wire?.drop();
      this.#disagreement ??= fault;
      this.#deadline = Math.min(this.#deadline, performance.now() + DISAGREEMENT_GRACE_MS);
      return;
    }
    // If the peer missed someone who is missing here too, this process has its own account of why.
    const alsoMissing = this.#absent().some(({ peer }) => peer.fingerprint === blame.fingerprint);
    this.#conclude(blame.reason === "missing" && alsoMissing ? this.#missing(seat.peer) : fault);
  }

  #absent(): Seat[] {
    return this.#seats.filter(({ wire }) => !wire?.greeting);
  }

  #twins(): Wire[] {
    return this.#seats.flatMap(({ twins }) => Array.from(twins, ({ wire }) => wire));
  }

  #missing(gaveUp?: Peer): Fault | undefined {
    const absent = this.#absent();
    if (absent.length === 0) return undefined;
    const when = gaveUp ? `before ${gaveUp.name} stopped waiting` : `within ${this.#options.waitSeconds} s`;
    const lines = absent.map(
      ({ peer, setbacks }) => `${peer.name} did not connect ${when}: ${describeAbsence(peer, setbacks)}.`,
    );
    return thrown(new PeerError(absent[0].peer.name, lines.join("\n")), "missing", this.#options);
  }

  #concludeIfComplete(): void {
    if (this.#absent().length === 0 && this.#twins().length === 0) this.#conclude(this.#disagreement);
  }

  readonly #interrupt = (): void => this.#conclude(interrupted(this.#options));

  #conclude(found: Fault | undefined): void {
    if (this.#over) return;
    this.#over = true;
    const { listener, signal } = this.#options;
    this.#stopHeartbeat?.();
    signal?.removeEventListener("abort", this.#interrupt);
    for (const { dialler } of this.#seats) dialler?.stop();
    const wires = this.#seats.flatMap(({ wire }) => wire ?? []);
    const fault = signal?.aborted ? found : (this.#checkGreetings(wires) ?? found);
    if (fault) {
      listener?.close();
      const aborts = [...wires, ...this.#twins()].map((wire) => wire.abort(fault.blame));
      void Promise.all(aborts).then(() => this.#reject(fault.error));
    } else {
      this.#resolve(new RunningMesh(wires, this.#options));
    }
  }

  #checkGreetings(wires: readonly Wire[]): Fault | undefined {
    const greetings = new Map<string, Uint8Array>();
    for (const { peer, greeting } of wires) if (greeting) greetings.set(peer.name, greeting);
    try {
      this.#options.checkGreetings(greetings);
      return undefined;
    } catch (error) {
      return thrown(error, "disagrees", this.#options);
    }
  }
}
