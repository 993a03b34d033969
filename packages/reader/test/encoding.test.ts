import { type BitRows, decodeRows, formatType, parseType, typeBits } from "@blindsort/columns";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dropEmpty, encodeRows } from "../src/index.ts";
import { cellsOf, columnFile, loadColumn, open, refusal } from "./fixtures.ts";

/** A cell, how it must print, and a plain value that it must order like. */
type Sample = { cell: string; printed: string; key: bigint | number | Buffer };
type Case = { type: string; samples: Sample[] };

const casesOf = (type: string, sample: fc.Arbitrary<Sample>): fc.Arbitrary<Case> =>
  fc.array(sample, { minLength: 2, maxLength: 12 }).map((samples) => ({ type, samples }));
const between = (min: bigint, max: bigint) => fc.oneof(fc.bigInt(min, max), fc.constantFrom(min, max, 0n));
const signed = (bits: number) => between(-(1n << BigInt(bits - 1)), (1n << BigInt(bits - 1)) - 1n);
const integer = (key: bigint): Sample => ({ cell: String(key), printed: String(key), key });
const instants = fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31T23:59:59Z"), noInvalidDate: true });

function decimal(key: bigint, scale: number): Sample {
  const [unit, size] = [10n ** BigInt(scale), key < 0n ? -key : key];
  const cell = `${key < 0n ? "-" : ""}${size / unit}.${String(unit + (size % unit)).slice(1)}`;
  return { cell: `${cell}00`, printed: cell.replace(scale > 2 ? /\.?0*$/ : /\.$/, ""), key };
}

const cases: Record<string, fc.Arbitrary<Case>> = {
  int: fc.integer({ min: 2, max: 64 }).chain((bits) => casesOf(`int${bits}`, signed(bits).map(integer))),
  uint: fc
    .integer({ min: 1, max: 64 })
    .chain((bits) => casesOf(`uint${bits}`, between(0n, (1n << BigInt(bits)) - 1n).map(integer))),
  decimal: fc.nat(18).chain((scale) => {
    const values = fc.oneof(
      signed(64),
      signed(12),
      signed(20).map((key) => key * 10n ** 9n),
    );
    return casesOf(
      `decimal(${scale})`,
      values.map((key) => decimal(key, scale)),
    );
  }),
  float64: casesOf(
    "float64",
    fc
      .oneof(
        fc.double({ noNaN: true }),
        fc.integer().map((whole) => whole / 1000),
      )
      .map((key) => ({ cell: Object.is(key, -0) ? "-0.0" : String(key), printed: String(key), key })),
  ),
  date: casesOf(
    "date",
    instants
      .map((date) => date.toISOString().slice(0, 10))
      .map((day) => ({ cell: day, printed: day, key: Date.parse(day) })),
  ),
  timestamp: casesOf(
    "timestamp",
    fc.tuple(instants, fc.oneof(fc.nat(999), fc.constant(0))).map(([date, micros]) => {
      const cell = date.toISOString().replace("Z", `${String(micros).padStart(3, "0")}Z`);
      return { cell, printed: cell.replace(/(\.000)?000Z/, "Z"), key: BigInt(date.getTime()) * 1000n + BigInt(micros) };
    }),
  ),
  time: casesOf(
    "time",
    fc
      .oneof(
        signed(51),
        signed(30).map((key) => key * 1000n),
      )
      .map((key) => {
        const size = key < 0n ? -key : key;
        const parts = [size / 3_600_000_000n, (size / 60_000_000n) % 60n, (size / 1_000_000n) % 60n];
        const clock = parts.map((part) => String(part).padStart(2, "0")).join(":");
        const cell = `${key < 0n ? "-" : ""}${clock}.${String(size % 1_000_000n).padStart(6, "0")}`;
        return { cell, printed: cell.replace(/(\.000)?000$/, ""), key };
      }),
  ),
  text: fc.integer({ min: 48, max: 51 }).chain((maxBytes) => {
    const unit = fc.oneof(
      fc.constantFrom(...'\0ae\u0301 \n\r",\uffff😀'),
      fc.string({ unit: "binary", minLength: 1, maxLength: 1 }),
    );
    const texts = fc.string({ unit, minLength: 1, maxLength: 4 });
    return casesOf(
      `text(${maxBytes})`,
      texts.map((cell) => ({ cell, printed: cell.normalize(), key: Buffer.from(cell.normalize()) })),
    );
  }),
};

function compare(one: Sample["key"], other: Sample["key"]): number {
  return Buffer.isBuffer(one) ? Buffer.compare(one, other as Buffer) : Number(one > other) - Number(one < other);
}

function rowAsNumber({ bits, words }: BitRows, row: number): bigint {
  const width = Math.ceil(bits / 32);
  return [...words.subarray(row * width, (row + 1) * width)].reduceRight(
    (sum, word) => (sum << 32n) | BigInt(word),
    0n,
  );
}

describe.each(Object.entries(cases))("%s", (_, arbitrary) => {
  test("bits order like values, with empty cells last, and decode to the same values", async () => {
    const property = fc.asyncProperty(
      arbitrary,
      fc.nat(70),
      fc.boolean(),
      fc.boolean(),
      async (given, offset, descending, nullable) => {
        const type = parseType(given.type + (nullable ? "?" : ""));
        const samples = nullable ? [null, ...given.samples, null] : given.samples;
        const table = await open(columnFile(samples.map((sample) => sample?.cell ?? "")), { delimiter: "," });
        const fields = [{ column: { name: "v", type }, offset, descending }];
        const rows = encodeRows(table, fields, offset + typeBits(type) + 5);
        expect(cellsOf(decodeRows(rows, fields))).toEqual(samples.map((sample) => [sample?.printed ?? null]));

        const codes = samples.map((_, row) => rowAsNumber(rows, row));
        const outside = ~(((1n << BigInt(typeBits(type))) - 1n) << BigInt(offset));
        expect(codes.filter((code) => (code & outside) !== 0n)).toEqual([]);
        const order = (one: Sample | null, other: Sample | null): number => {
          if (one === null || other === null) return Number(one === null) - Number(other === null);
          return descending ? compare(other.key, one.key) : compare(one.key, other.key);
        };
        expect(codes.map((one) => codes.map((other) => compare(one, other)))).toEqual(
          samples.map((one) => samples.map((other) => order(one, other))),
        );
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

test.each([
  ["int32", "4200000000", "does not fit int32. Declare it with --column v:int64."],
  ["int8", "128", "does not fit int8"],
  ["int8", "-129", "does not fit int8"],
  ["uint8", "-1", "--column v:int64"],
  ["int64", "9223372036854775808", "--column v:uint64"],
  ["uint64", "18446744073709551616", "does not fit uint64"],
  ["int32?", "1.5", "--column 'v:decimal(1)?'"],
  ["decimal(2)", "1.005e0", "--column 'v:decimal(3)'"],
  ["decimal(2)", "92233720368547758.08", "does not fit decimal(2)"],
  ["int64", "inf", "--column v:float64"],
  ["float64", "9007199254740993", "would be rounded"],
  ["float64", "1e999", "would be rounded"],
  ["float64", "1e-999", "would be rounded"],
  ["int32", "", "the cell is empty, which int32 does not allow"],
  ["int32", "NA", "--column 'v:int32?'"],
  ["int32", "12x", "is not a number"],
  ["text(4)", "Zoë!", "has 5 bytes and does not fit text(4). Declare it with --column 'v:text(5)'"],
  ["date", "2024-01-31 09:30", "--column v:timestamp"],
  ["date", "2023-02-29", "is not a date"],
  ["timestamp", "0001-01-01T00:00:00+01:00", "outside the years"],
])("%s refuses %j rather than change it", async (type, cell, remedy) => {
  const message = await refusal(loadColumn([cell], { declare: { v: type } }));
  expect(message).toContain('a.csv line 2, column "v": ');
  expect(message).toContain(remedy);
});

test("a declared float64 takes a double that is written with spare digits", async () => {
  const { values } = await loadColumn(["0.10000000000000001", "1.000000000000000056e-01"], {
    declare: { v: "float64" },
  });
  expect(values).toEqual(["0.1", "0.1"]);
});

test("a message escapes and shortens the cell that it quotes", async () => {
  const message = await refusal(loadColumn([`\x1b[2J\u202e${"x".repeat(500)}`], { declare: { v: "int32" } }));
  expect(message).toMatch(/: "\\u001b\[2J\\u202ex{55}…" is not/);
});

test("a table too large to share is refused before memory is taken for it", async () => {
  const table = await open(`v\n${"a\n".repeat(2 ** 18 + 1)}`);
  const fields = [{ column: { name: "v", type: parseType("text(4096)") }, offset: 0, descending: false }];
  expect(() => encodeRows(table, fields, 8 * 4096)).toThrow(/1 GiB.*fewer columns/);
});

test("dropEmpty keeps line numbers, NA in text, and the evidence in dropped rows", async () => {
  const columns = [
    { name: "v", type: parseType("int16") },
    { name: "land", type: parseType("text(2)") },
  ];
  const fields = columns.map((column, index) => ({ column, offset: 16 * index, descending: false }));
  const kept = dropEmpty(await open('v,land\n"1,5",\nNA,DE\n,FR\n1.234,NA\n'), columns);
  expect(cellsOf(decodeRows(encodeRows(kept, fields, 32), fields))).toEqual([["1234", "NA"]]);
  const bad = dropEmpty(await open("v,land\n,DE\nx,FR\n"), columns);
  expect(() => encodeRows(bad, fields, 32)).toThrow("line 3");
});

test("types print as they are written", () => {
  const types = ["int2", "uint64?", "decimal(18)", "float64?", "date", "timestamp?", "text(4096)"];
  expect(types.map((type) => formatType(parseType(type)))).toEqual(types);
  expect(types.map((type) => typeBits(parseType(type)))).toEqual([2, 65, 64, 65, 22, 60, 32768]);
});

test.each(["int1", "int65", "uint0", "decimal(19)", "text(0)", "text(4097)", "text", "string"])(
  "%s is no type",
  (type) => {
    expect(() => parseType(type)).toThrow(`"${type}"`);
  },
);
