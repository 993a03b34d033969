/** A number as people write it. A reading is in plain notation, or undefined if that decimal mark makes no sense. */
export interface SpelledNumber {
  point: string | undefined;
  comma: string | undefined;
  currency: string | undefined;
  /** A percent sign or a unit of measure. */
  unit: string | undefined;
}

// Only the usual codes: the full ISO 4217 list would turn "TOP 10" and "PEN 3" into amounts.
const CURRENCY =
  "(?:US|CA|AU|NZ|HK|[ACRS])?\\$|\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|INR|BRL|MXN|ZAR|" +
  "kr\\.?|zł|Kč|円|元";
const SAME_CURRENCY: Record<string, string> = { USD: "$", US$: "$", EUR: "€", GBP: "£", JPY: "¥", INR: "₹" };
const UNIT =
  "%|‰|°[CF]?|[kmμ]?g|[kcmμ]?m|m?[ls]|h|min|lbs?|oz|ft|mi|k|bn|(?:m|b|tr)illion|[kKMGT]B|k?Hz|k?Wh?|pcs|units?|days?|years?";
/** Alone, 3M and 12B are likelier names than amounts. */
const SCALE = /^(?:\p{Sc}[\d.,]+|[\d,]+\.\d+) ?([KMBT]|MM|Mn|Bn|mn|Million|Billion)$/u;
const SHAPE = new RegExp(
  `^([-+])? ?(?:(${CURRENCY}) ?)?([-+(])?([\\d.,](?:[\\d.,' ]*[\\d.,])?)([eE][-+]?\\d{1,3})?(\\))?(-)?` +
    `(?: ?(${CURRENCY})| ?(${UNIT}))?$`,
  "u",
);
/** Groups of three, or India's groups of two before a last three. */
const WITH_POINT = /^(?:\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/;
const WITH_COMMA = /^(?:\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\1\d{3})*)(?:,\d+)?$/;

/** Maps full-width forms, no-break spaces, typographic dashes and apostrophes to ASCII. Superscripts stay. */
export function simplify(text: string): string {
  if (!/[^ -~À-ῼ€]/.test(text)) return text.trim();
  return text
    .replace(/[\uff01-\uff5e\uffe0-\uffe6µ]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[\u200b\u200e\u200f]/g, "")
    .replace(/\s/g, " ")
    .replace(/[−–‑]/g, "-")
    .replaceAll("’", "'")
    .trim();
}

const ACCOUNTING_ZERO = new RegExp(`^(?:(${CURRENCY}) *[-—]{1,2}|[-—]{1,2} *(${CURRENCY}))$`, "u");

/** Undoes an accountant's $ - for 0, the dash for no cents in 1.200,- and the apostrophe that guards '-5. '98 is a year. */
export function unexported(text: string): string {
  if (!/['\-–—−]/.test(text)) return text;
  return simplify(text)
    .replace(/^'(?!\d\d$)/, "")
    .replace(ACCOUNTING_ZERO, "$1$2 0")
    .replace(/(?<=\d)([.,])[-—]{1,2}(?=\D*$)/, (_, mark) => `${mark}00`);
}

export function parseSpelledNumber(text: string): SpelledNumber | undefined {
  const simple = simplify(text);
  const bracketed = simple.startsWith("(") && simple.endsWith(")");
  const match = SHAPE.exec(bracketed ? simple.slice(1, -1).trim() : simple);
  if (match === null) {
    const scale = SCALE.exec(simple)?.[1];
    const number = scale === undefined ? undefined : parseSpelledNumber(simple.slice(0, -scale.length));
    return number && { ...number, unit: scale };
  }
  const [, outer, before, inner, body, exponent = "", closing, trailing, after, unit] = match;
  const signs = `${bracketed ? "(" : ""}${outer ?? ""}${inner ?? ""}${trailing ?? ""}`;
  if (signs.length > 1 || (inner === "(") !== (closing === ")") || (before && after) || !/\d/.test(body)) {
    return undefined;
  }
  const sign = signs === "(" ? "-" : signs;
  const point = WITH_POINT.test(body) ? sign + body.replace(/[,' ]/g, "") + exponent : undefined;
  const comma = WITH_COMMA.test(body) ? sign + body.replace(/[.' ]/g, "").replace(",", ".") + exponent : undefined;
  if (point === undefined && comma === undefined) return undefined;
  const currency: string | undefined = before ?? after;
  return { point, comma, currency: currency && (SAME_CURRENCY[currency] ?? currency), unit };
}
