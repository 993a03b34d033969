import { decodeRows, endsOf, formatSteps, formatType, labelKey, parseType, typeBits } from "@blindsort/columns";
import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeRows } from "../src/index.ts";
import { cellsOf, columnFile, open } from "./fixtures.ts";

/** The cells' bits as numbers, and the cells as they print. */
async function thereAndBack(spelling: string, cells: string[], descending: boolean) {
  const type = parseType(spelling);
  const fields = [{ column: { name: "v", type }, offset: 3, descending }];
  const rows = encodeRows(await open(columnFile(cells), { delimiter: ",", headerRow: 1 }), fields, 96);
  const codes = cells.map((_, row) =>
    rows.words.subarray(3 * row, 3 * row + 3).reduceRight((code, word) => (code << 32n) | BigInt(word), 0n),
  );
  for (const code of codes) expect(code >> BigInt(3 + typeBits(type))).toBe(0n);
  for (let row = 1; row < codes.length; row++) expect(codes[row - 1] < codes[row]).toBe(!descending);
  return cellsOf(decodeRows(rows, fields)).flat();
}

test("each range goes to bits and back in order, in the fewest bits, and refuses what lies beside it", async () => {
  const names = "int2 int32 int64 uint1 uint33 uint64 decimal(0) decimal(2) decimal(18) date timestamp time".split(" ");
  const ranges = fc.constantFrom(...names).chain((name) => {
    const [min, max] = endsOf(parseType(name));
    const end = fc.oneof(fc.constantFrom(min, max), fc.bigInt({ min, max }));
    return fc.tuple(fc.constant(name), fc.array(end, { minLength: 1, maxLength: 4 }), fc.boolean());
  });
  const seen = new Set<string>();
  const property = fc.asyncProperty(ranges, async ([name, drawn, descending]) => {
    const plain = parseType(name);
    const [min, max] = endsOf(plain);
    const values = [...new Set(drawn)].sort((one, other) => (one < other ? -1 : 1));
    const [least, most] = [values[0], values.at(-1)];
    const cells = values.map((value) => formatSteps(plain, value));
    const spelling = `${name}[${cells[0]}..${cells.at(-1)}]`;
    const bits = BigInt(typeBits(parseType(spelling)));
    expect(bits === 1n || most - least >= 2n ** (bits - 1n)).toBe(true);
    expect(await thereAndBack(spelling, cells, descending)).toEqual(await thereAndBack(name, cells, descending));
    for (const beside of [least - 1n, most + 1n].filter((value) => value >= min && value <= max)) {
      await expect(thereAndBack(spelling, [formatSteps(plain, beside)], false)).rejects.toThrow("outside");
    }
    if (least === most) seen.add("one value");
    if (most < 0n) seen.add("negative");
    if (least === min && most === max && bits === 64n) seen.add("widest");
  });
  await fc.assert(property, { seed: 3, numRuns: 250 });
  expect(seen.size).toBe(3);
});

test("each choice goes to bits and back in the order listed", async () => {
  const label = fc.string({ unit: fc.constantFrom(...'aB0 ,"()?:éß漢'), minLength: 1, maxLength: 5 });
  const lists = fc.uniqueArray(
    label.filter((text) => labelKey(text) !== ""),
    { minLength: 1, maxLength: 20, selector: labelKey },
  );
  const property = fc.asyncProperty(lists, fc.boolean(), async (labels, descending) => {
    const spelling = formatType({ kind: "choice", labels, nullable: false });
    expect(typeBits(parseType(spelling))).toBe(Math.max(1, Math.ceil(Math.log2(labels.length))));
    const shouted = labels.map((text) => ` ${text.toUpperCase().normalize("NFD")}\u200b`);
    expect(await thereAndBack(spelling, shouted, descending)).toEqual(labels);
  });
  await fc.assert(property, { seed: 3, numRuns: 100 });
});
