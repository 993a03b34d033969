// A result passes to the launcher in pieces. As one message it would be copied three times, each to fresh memory.

import type { Outcome } from "@blindsort/party";

type Cells = Outcome["records"][number];

/** The words of one table's records from `at` on, with the shape of the whole. */
export interface Piece extends Cells {
  table: number;
  at: number;
  length: number;
}

const PIECE_WORDS = 2 ** 18;

/** An empty table is one empty piece. */
export function* piecesOf(records: readonly Cells[]): Generator<Piece> {
  for (const [table, { count, bits, words }] of records.entries()) {
    for (let at = 0; at === 0 || at < words.length; at += PIECE_WORDS) {
      yield { table, count, bits, at, length: words.length, words: words.subarray(at, at + PIECE_WORDS) };
    }
  }
}

export function addPiece(records: Cells[], { table, count, bits, at, length, words }: Piece): void {
  records[table] ??= { count, bits, words: new Uint32Array(length) };
  records[table].words.set(words, at);
}
