const CONTROLS = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;
const SHORT_ESCAPES: Record<string, string> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };
const LONGEST_QUOTE = 60;
const LONGEST_LIST = 12;

/** Escapes what could move a terminal's cursor or reorder its text. The escapes are valid in JSON. */
export function showControls(text: string): string {
  return text.replace(
    CONTROLS,
    (control) => SHORT_ESCAPES[control] ?? `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A cell or a name as a message shows it. */
export function quote(text: string): string {
  const start = Array.from(text.slice(0, 2 * LONGEST_QUOTE))
    .slice(0, LONGEST_QUOTE)
    .join("");
  return `"${showControls(start)}${start.length < text.length ? "…" : ""}"`;
}

export function quoteAll(texts: readonly string[]): string {
  const shown = texts.slice(0, LONGEST_LIST).map(quote).join(", ");
  return texts.length > LONGEST_LIST ? `${shown} and ${texts.length - LONGEST_LIST} more` : shown;
}

/** Safe to paste into a POSIX shell. */
export function shellWord(text: string): string {
  const word = showControls(text);
  return /^[\p{L}\p{N}_.,:=/-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The option that declares a column. */
export function columnOption(name: string, type: string): string {
  return `--column ${shellWord(`${name}:${type}`)}`;
}
