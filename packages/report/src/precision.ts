// Numbers that are rounded only as far as leaves different ones looking different.

const LEAST_DIGITS = 3;
/** Enough to tell any two doubles apart. */
const MOST_DIGITS = 17;
const BYTE_UNITS = ["B", "kB", "MB", "GB", "TB", "PB"];

/** Writes a value to this many significant digits, or with all that it has. */
export type Notation = (value: number, digits?: number) => string;

export const decimal: Notation = (value, digits) =>
  Number(value.toPrecision(digits)).toLocaleString("en-US", {
    minimumSignificantDigits: value === 0 ? 1 : digits,
    maximumSignificantDigits: digits ?? MOST_DIGITS,
  });

export const inBytes: Notation = (value, digits) => {
  if (value < 1000) return `${decimal(value)} B`;
  const rounded = Number(value.toPrecision(digits));
  const power = Math.min(BYTE_UNITS.length - 1, Math.floor(Math.log10(rounded) / 3));
  return `${decimal(rounded / 1000 ** power, digits)} ${BYTE_UNITS[power]}`;
};

/** Writes each of `values` with the fewest digits that set it apart from all the others, and never 1,125 as 1,130. */
export function tellApart(values: readonly number[], notation: Notation): (value: number) => string {
  return (value) => {
    const isShared = (digits: number): boolean =>
      values.some((other) => other !== value && other.toPrecision(digits) === value.toPrecision(digits));
    const hasFalseZeros = (digits: number): boolean =>
      notation(value, digits).replace(/\D/g, "").replace(/^0+/, "").length > digits;
    let digits = LEAST_DIGITS;
    while (digits < MOST_DIGITS && (isShared(digits) || hasFalseZeros(digits))) digits++;
    return notation(value, digits);
  };
}
