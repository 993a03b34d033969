// Made-up cells that a spreadsheet is apt to change.

const COLUMNS = [
  [
    { name: "=label", kind: "text" },
    ["=1+1", "0420", "constructor", "__proto__", " a\u0001b ", "_x0041_", "<&>é😀", "TRUE"],
  ],
  [
    { name: "number", kind: "number" },
    [
      "-5",
      "2310.50",
      "999999999999999",
      "9007199254740993",
      "0.1234567890123456",
      "123456789012345678901234",
      "0.000001",
      null,
    ],
  ],
  [
    { name: "day", kind: "text", clock: "date" },
    ["2024-02-29", "1900-03-01", "1900-02-28", "0001-01-01", "9999-12-31", "1970-01-01", "#INVALID", null],
  ],
  [
    { name: "moment", kind: "text", clock: "timestamp" },
    ["2024-03-31T01:30:00Z", "2024-12-31T23:59:59.999Z", "2024-01-01T00:00:00.000001Z", "1899-12-31T12:00:00Z"],
  ],
  [{ name: "time", kind: "text", clock: "time" }, ["09:05:00", "27:00:01.250", "-00:00:01", "00:00:00"]],
];

export const AWKWARD = {
  rowCount: 8,
  columns: COLUMNS.map(([column, cells]) => ({ ...column, cell: (row) => cells[row] ?? null })),
};

export function tableOf(name, cells, kind = "number") {
  return { rowCount: cells.length, columns: [{ name, kind, cell: (row) => cells[row] }] };
}
