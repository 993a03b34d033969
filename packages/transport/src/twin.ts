/**
 * A key that calls while it has a connection. Its peer may have restarted, and the old connection not yet be seen to be
 * dead. But if heartbeats keep coming there, two processes hold the key, and either may have the wrong rows.
 */
import { witnessed } from "./faults.ts";
import { startHeartbeat } from "./heartbeat.ts";
import type { PinnedListener } from "./listener.ts";
import type { MeshOptions } from "./options.ts";
import { Wire } from "./wire.ts";

/** What the first beats hear may have been sent before the second call. */
const FRESH_BEATS_OF_A_LIVE_PEER = 3;
const PATIENCE_BEATS = 8;

/** Watches the earlier connection. */
export class Twin {
  readonly wire: Wire;
  #beats = 0;
  #freshBeats = 0;

  constructor(wire: Wire) {
    this.wire = wire;
  }

  /** Call once for each of the wire's own beats. Returns the verdict once there is one. */
  beat(): "alive" | "dead" | undefined {
    if (this.wire.isClosed) return "dead";
    if (this.wire.quietMs === 0 && ++this.#freshBeats === FRESH_BEATS_OF_A_LIVE_PEER) return "alive";
    return ++this.#beats === PATIENCE_BEATS ? "dead" : undefined;
  }
}

/** Once the run has begun it goes on, and a second process is told why it cannot join. */
export function turnAwayLateTwins(wires: readonly Wire[], options: MeshOptions): void {
  const listener = options.listener as PinnedListener | undefined;
  listener?.open({
    expects: (fingerprint) => wires.some(({ peer }) => peer.fingerprint === fingerprint),
    connected(fingerprint, connection) {
      const [first] = wires.filter(({ peer }) => peer.fingerprint === fingerprint);
      const twin = new Twin(first);
      const second = new Wire(first.peer, connection, options, undefined);
      const stop = startHeartbeat(() => {
        const verdict = twin.beat();
        if (verdict === undefined) return;
        stop();
        if (verdict === "alive") {
          void second.abort(witnessed(first.peer, "joinedTwice").blame);
        } else {
          // It has restarted, and can wait for the next run.
          second.drop();
          listener.close();
        }
      });
    },
    left() {},
  });
}
