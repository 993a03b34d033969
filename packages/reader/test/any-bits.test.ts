import { type BitRows, decodeRows, type Field, fieldBits, parseType } from "@blindsort/columns";
import fc from "fast-check";
import { expect, test } from "vitest";
import { mend } from "../../columns/test/mend.ts";
import { encodeRows } from "../src/index.ts";
import { columnFile, open, written } from "./fixtures.ts";

const TYPES = "int2 int64 uint33 decimal(2) decimal(18) float64 date timestamp time text(1) text(3) text(6)".split(" ");
TYPES.push("choice(a,b,=c)", "int8[-3..2]", "date[2020-01-01..2026-12-31]", "decimal(2)[-1..99999999]");

function rowOf(code: bigint, field: Field): BitRows {
  const bits = fieldBits(field);
  const word = (_: unknown, index: number) => Number((BigInt.asUintN(bits, code) >> BigInt(32 * index)) & 0xffffffffn);
  return { count: 1, bits, words: Uint32Array.from({ length: Math.ceil(bits / 32) }, word) };
}

const fieldOf = (type: string, descending = false, alpha = false): Field => ({
  column: { name: "v", type: parseType(type) },
  offset: 0,
  descending,
  alpha,
});

test.each<[string, string, bigint, boolean?]>([
  ["NaN", "float64", 0xfff8000000000000n],
  ["minus zero", "float64", 0x7fffffffffffffffn],
  ["a day after 9999", "date", 3_652_059n],
  ["an instant after 9999", "timestamp", 3_652_059n * 86_400_000_000n],
  ["an empty cell with a value", "uint8?", 0x101n],
  ["text of no bytes", "text(2)", 0n],
  ["a byte after the padding", "text(6)", 0x620000000062n],
  ["half a character", "text(2)", 0xc400n],
  ["a surrogate", "text(3)", 0xeea181n],
  ["a fold that is no text", "text(1)", 0xc442n, true],
  ["a place beyond the list", "choice(a,b,c)", 3n],
  ["a value beyond the range", "int8[-3..2]", 6n],
])("%s is marked", (_, type, code, alpha) => {
  const field = fieldOf(type, false, alpha);
  expect(decodeRows(rowOf(code, field), [field]).columns[0].cell(0)).toBe("#INVALID");
});

test("a row that a false fold has placed prints as that fold", () => {
  const field = fieldOf("text(1)", false, true);
  expect(decodeRows(rowOf(0x6342n, field), [field]).columns[0].cell(0)).toBe("b");
});

test("any bits print as harmless text, which is marked unless an honest cell has just those bits", async () => {
  const byte = fc.oneof(fc.constantFrom(0, 0, 0xff, 0x62, 0x62, 0x3e, 0x1c, 0x23, 0x0b, 0xc3, 0x9c), fc.nat(255));
  const code = fc
    .array(byte, { minLength: 13, maxLength: 13 })
    .map((bytes) => BigInt(`0x${Buffer.from(bytes).toString("hex")}`));
  const seen = { marked: 0, honest: 0 };
  const flags = fc.tuple(fc.boolean(), fc.boolean(), fc.boolean());
  const property = fc.asyncProperty(
    fc.constantFrom(...TYPES),
    flags,
    code,
    async (type, [nullable, ...order], bits) => {
      const field = fieldOf(nullable ? `${type}?` : type, ...order);
      const rows = rowOf(bits, field);
      const result = decodeRows(rows, [field]);
      const cell = result.columns[0].cell(0);
      const json = JSON.parse(written(result, { format: "json" }))[0].v;
      expect(json).toBe(typeof json === "number" ? Number(cell) : cell);
      const [, line, ...rest] = written(result, { terminal: true }).split("\n");
      expect(rest).toEqual([""]);
      expect(line).not.toMatch(/[\p{Cc}\p{Bidi_Control}]|^"?\s*(?:[=+@]|-(?!\d|Infinity))/u);

      seen[cell === "#INVALID" ? "marked" : "honest"]++;
      const mended = rowOf(mend(field, BigInt.asUintN(rows.bits, bits)), field);
      expect(decodeRows(mended, [field]).columns[0].cell(0)).not.toBe("#INVALID");
      if (cell !== "#INVALID") expect(mended).toEqual(rows);
      if (field.alpha && type.startsWith("text")) return;
      // Whether text is in NFC depends on the runtime's tables, so decoding does not ask.
      if (cell === "#INVALID" || cell?.normalize() !== (cell ?? undefined)) return;
      const table = await open(columnFile([cell ?? ""]), { delimiter: ",", encoding: "utf-8" });
      expect(encodeRows(table, [field], rows.bits).words).toEqual(rows.words);
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 1500 });
  expect(Math.min(seen.marked, seen.honest)).toBeGreaterThan(300);
});
