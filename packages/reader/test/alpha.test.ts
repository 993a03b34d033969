import { createHash } from "node:crypto";
import { decodeRows, fieldBits, foldText, parseType } from "@blindsort/columns";
import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeRows } from "../src/index.ts";
import { cellsOf, columnFile, open } from "./fixtures.ts";

function fold(text: string): string {
  const bytes = Buffer.from(text);
  const out = Buffer.alloc(16 * bytes.length);
  return out.toString("utf8", 0, foldText(bytes, 0, bytes.length, out));
}

/** The cells as they decode, in the order of their bits. */
async function sorted(cells: string[], descending = false, offset = 0): Promise<(string | null)[]> {
  const field = { column: { name: "v", type: parseType("text(21)?") }, offset, descending, alpha: true };
  const rows = encodeRows(await open(columnFile(cells), { delimiter: "," }), [field], offset + fieldBits(field));
  const width = Math.ceil(rows.bits / 32);
  const code = (row: number) => Buffer.from(rows.words.slice(row * width, (row + 1) * width).buffer).reverse();
  const decoded = cellsOf(decodeRows(rows, [field])).map(([cell], row) => ({ cell, code: code(row) }));
  return decoded.sort((one, other) => Buffer.compare(one.code, other.code)).map(({ cell }) => cell);
}

test("names come in dictionary order, with empty cells last in either direction", async () => {
  const names = (
    "adam|Ærø|Ag|Émile|Eva|eva|Éva|Evan|İzmir|Łódź|Lyon|Øst|Oz|Strasse|Straße|Strasser|Zoe|" +
    "άλφα|Βήτα|Ёж|ель|ия|Йод|中"
  ).split("|");
  const shuffled = ["", ...names.toSorted()];
  expect(await sorted(shuffled)).toEqual([...names, null]);
  expect(await sorted(shuffled, true)).toEqual([...names.toReversed(), null]);
});

test("text orders without case and accents, then by code point, and decodes exactly", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."aAáÅeEÉệz _\u0301\u0323σΣ😀\0"), minLength: 1, maxLength: 4 });
  const plain = (cell: string) => cell.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ς", "σ");
  const compare = (one: string, other: string) => Buffer.compare(Buffer.from(one), Buffer.from(other));
  const property = fc.asyncProperty(fc.array(text, { minLength: 2 }), fc.nat(40), async (cells, offset) => {
    const expected = cells
      .map((cell) => cell.normalize())
      .sort((one, other) => compare(plain(one), plain(other)) || compare(one, other));
    expect(await sorted(cells, false, offset)).toEqual(expected);
  });
  await fc.assert(property, { seed: 5, numRuns: 60 });
});

test("no character's fold is longer than it, and the folds never change", () => {
  const hash = createHash("sha256");
  const [bytes, out] = [Buffer.alloc(4), Buffer.alloc(16)];
  let grown = 0;
  for (let point = 0; point < 0x20000; point++) {
    const size = bytes.write(String.fromCodePoint(point));
    const length = foldText(bytes, 0, size, out);
    if (length > size) grown++;
    hash.update(out.subarray(0, length));
  }
  expect(grown).toBe(0);
  // Jobs that are already written depend on this value.
  expect(hash.digest("hex")).toBe("90b078a3bb17724aca285194046c6f31ec6a4748a6d217719e11757e2e7a1a82");
});

test("the pinned table agrees with this runtime on European and Vietnamese letters", () => {
  const points = [...Array(0x530).keys(), ...Array.from({ length: 0x200 }, (_, index) => 0x1e00 + index)];
  const letters = points.map((point) => String.fromCodePoint(point).normalize()).filter((one) => /^\p{L}$/u.test(one));
  const differing = letters.filter((letter) => {
    const bare = letter.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
    return fold(letter) !== fold(bare);
  });
  expect(differing).toEqual(["Й", "й"]);
});

test("only text is wider under alpha", () => {
  const width = (type: string) => fieldBits({ column: { name: "v", type: parseType(type) }, alpha: true });
  expect(["text(3)", "text(3)?", "int8", "date?"].map(width)).toEqual([48, 49, 8, 23]);
});
