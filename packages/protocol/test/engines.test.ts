// One suite for both engines. It is one test file because starting the two-party engine is slow.

import { afterEach, beforeAll, describe, vi } from "vitest";
import { batchLanes, streamLanes } from "../src/shares/batches.ts";
import { circuits } from "./suite/circuits.ts";
import { cost } from "./suite/cost.ts";
import { freshness } from "./suite/freshness.ts";
import { gates } from "./suite/gates.ts";
import { ownerView } from "./suite/owner-view.ts";
import { partyView } from "./suite/party-view.ts";
import { readerView } from "./suite/reader-view.ts";
import { sorting } from "./suite/sorting.ts";
import { swiss } from "./suite/swiss.ts";
import { World } from "./world.ts";

// A test may lower the limit on a batch, to get several from a small table, or have base OTs dealt.
vi.mock("../src/shares/batches.ts", { spy: true });
vi.mock("../src/engines/ot/base-ot.ts", { spy: true });
vi.mocked(streamLanes).mockImplementation((parties, bits) => batchLanes(parties, 16 * bits));
afterEach(() => void vi.mocked(batchLanes).mockReset());

describe.each([3, 2])("%i parties", (parties) => {
  let world: World;
  beforeAll(async () => {
    world = await World.start(parties);
  });

  // `freshness` leads, because it compares the very first masks of two runs.
  const suites = { freshness, gates, circuits, ownerView, cost, partyView, readerView, sorting, swiss };
  for (const [name, suite] of Object.entries(suites)) describe(name, () => suite(() => world, parties));
});
