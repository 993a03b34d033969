/** The least and the greatest value, each in its shortest plain spelling. */
export type Range = readonly [string, string];

/** Plain JSON. */
export type ColumnType = { nullable: boolean } & (
  | { kind: "int" | "uint"; bits: number; range?: Range }
  | { kind: "decimal"; scale: number; range?: Range }
  | { kind: "float64" }
  | { kind: "date"; range?: Range }
  | { kind: "timestamp"; range?: Range }
  | { kind: "time"; range?: Range }
  | { kind: "text"; maxBytes: number }
  | { kind: "choice"; labels: readonly string[] }
);

/** The types that count in equal steps, and so can have a range. */
export type CountingType = Exclude<ColumnType, { kind: "float64" | "text" | "choice" }>;

export interface Column {
  name: string;
  type: ColumnType;
  /** A key that is text only because the sample that it was inferred from held nothing but a few words. */
  guessed?: boolean;
}

/** 10^18 is the greatest power of ten in an int64. */
export const MAX_SCALE: number = 18;

export function isCounting(type: ColumnType): type is CountingType {
  return type.kind !== "float64" && type.kind !== "text" && type.kind !== "choice";
}

export function rangeOf(type: ColumnType): Range | undefined {
  return isCounting(type) ? type.range : undefined;
}
