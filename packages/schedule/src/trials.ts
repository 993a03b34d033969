/** The experiment in section 5 of the paper: how often does a variant fail to sort a random permutation? */
import { alternatingBrick, offsetsBelow, singleBrick } from "./brick.ts";
import { PairBuffer } from "./pairs.ts";
import { LONG_JUMPS, type Pass, SHAKER, SHAKER_BRICK, SHORT_JUMPS } from "./passes.ts";
import { type MatchedBrick, shellsortBricks } from "./shellsort.ts";
import { checkRows, checkWholeNumber } from "./spec.ts";
import { type Stream, seedStream } from "./stream.ts";
import { drawStrided, MIN_STRIDED_ROWS } from "./strided.ts";
import { type Growth, heatsOf, lanesOf } from "./swiss.ts";

export const TRIAL_VARIANTS = [
  "no-brick",
  "no-short-jumps",
  "no-long-jumps",
  "full",
  "no-randomness",
  "shellsort",
  "shellsort-strided",
  "shellsort-swiss",
  "swiss-control",
] as const;
export type TrialVariant = (typeof TRIAL_VARIANTS)[number];

/** A whole pass. Its pairs may overlap: in the clear they simply run one after another. */
interface Sweep extends MatchedBrick {
  descending?: boolean;
}

function paperSweeps(passes: readonly Pass[], rows: number): Sweep[] {
  return offsetsBelow(rows).flatMap((offset) =>
    passes.map(({ hop, first, step, descending }) => ({
      brick: step === 1 ? singleBrick(0, rows, hop * offset, rows) : alternatingBrick(offset, first, rows),
      offset,
      descending,
    })),
  );
}

function sweepsOf(variant: TrialVariant, rows: number): Sweep[] {
  switch (variant) {
    case "no-brick":
      return paperSweeps(SHAKER, rows);
    case "no-short-jumps":
      return paperSweeps([...SHAKER, ...LONG_JUMPS], rows);
    case "no-long-jumps":
      return paperSweeps([...SHAKER, ...SHORT_JUMPS], rows);
    case "full":
      return paperSweeps(SHAKER_BRICK, rows);
    case "no-randomness":
      // Matching within groups of one row leaves every matching the identity.
      return paperSweeps(SHAKER_BRICK, rows).map((sweep) => ({ ...sweep, offset: 1 }));
    case "shellsort":
    case "shellsort-strided":
      // The input is a random permutation already, so the start permutation would change nothing.
      return shellsortBricks(rows);
    default:
      throw new RangeError(`Unknown variant "${variant}". Choose one of ${TRIAL_VARIANTS.join(", ")}.`);
  }
}

/** Draws an input from the stream, and says whether it came out sorted. */
type Trial = (stream: Stream) => boolean;

function sweepsTrial(variant: TrialVariant, rows: number): Trial {
  const sweeps = sweepsOf(variant, rows);
  const pairs = new PairBuffer(rows);
  const strided = variant === "shellsort-strided" && rows >= MIN_STRIDED_ROWS;
  return (stream) => {
    const values = pairs.shuffleValues(stream);
    for (const { brick, offset, descending = false } of sweeps) {
      if (strided) pairs.addStrided(drawStrided(brick, offset, stream, pairs));
      else pairs.addMatched(brick, offset, stream);
      pairs.runOnValues(descending);
    }
    return values.every((value, position) => value === position);
  };
}

/** The very runs of lanes that the parties follow. Only the first permutation differs from one trial to the next. */
function swissTrial(rows: number, growth?: Growth): Trial {
  const { layers, positions } = lanesOf(new Uint32Array(rows), heatsOf(rows, growth));
  const sorted = Buffer.from(positions.buffer);
  const pairs = new PairBuffer(rows);
  return (stream) => {
    const { buffer, byteOffset, byteLength } = pairs.shuffleValues(stream);
    for (const { low, high, lengths } of layers) {
      for (let k = 0; k < lengths.length; k++) pairs.runOnRuns(low[k], high[k], lengths[k]);
    }
    return sorted.equals(new Uint8Array(buffer, byteOffset, byteLength));
  };
}

/** Gaps that shrink a little too fast: the control that shows that trials of the Swiss schedule can fail. */
const CONTROL_GROWTH: Growth = [119, 100];

function trialOf(variant: TrialVariant, rows: number): Trial {
  if (variant === "shellsort-swiss") return swissTrial(rows);
  if (variant === "swiss-control") return swissTrial(rows, CONTROL_GROWTH);
  return sweepsTrial(variant, rows);
}

/** Sorts random permutations in the clear. Run r depends only on (seed, variant, rows, r), so workers can split a range. */
export function countFailures(
  variant: TrialVariant,
  rows: number,
  seed: string,
  firstRun: number,
  runs: number,
): number {
  checkRows(rows);
  checkWholeNumber("The first run", firstRun, 0, Number.MAX_SAFE_INTEGER);
  checkWholeNumber("The number of runs", runs, 0, Number.MAX_SAFE_INTEGER - firstRun);
  const sorts = trialOf(variant, rows);
  let failures = 0;
  for (let run = firstRun; run < firstRun + runs; run++) {
    if (!sorts(seedStream(`${run} ${rows} ${variant} ${seed}`))) failures++;
  }
  return failures;
}
