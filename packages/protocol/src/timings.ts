// Seconds of elapsed time, fitted to `bench` with all parties on the two cores named in docs/benchmarks.md.
// Every party chooses its circuits by them, so a change here is a change of the protocol's version.

export const TIMINGS = {
  /** A byte is one that each party sends. */
  twoParties: { perRound: 300e-6, perByte: 5e-9, perComparator: 5e-9 },
  threeParties: { perRound: 300e-6, perByte: 8.5e-9, perComparator: 10e-9 },
  /** For one OT in each direction. An expansion's sums are computed at once, however few of its OTs are used. */
  ot: { softspoken: 85e-9, ferret: 115e-9, perExpansion: 0.02 },
  /** What the check of ANDs adds under `malicious`. */
  check: { perAnd: 2.7e-9, perRound: 300e-6 },
  /** For each byte that sharing, shuffling or opening sends. */
  perMovedByte: 2.5e-9,
  /** Around a plan, by the number of parties: keys or base OTs, the greetings, and reading and writing the rows. */
  run: { start: { 2: 0.85, 3: 0.15 }, perRow: 0.5e-6, otherRounds: 4 },
};
