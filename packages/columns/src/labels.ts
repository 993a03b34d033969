// When two spellings are one label. A choice is stored by its place in the list, so no stored file depends on this.

/** Tags are kept, since they tell one flag from another. */
const INVISIBLE = /(?![\u{e0020}-\u{e007f}])[\p{Default_Ignorable_Code_Point}\p{Cc}]/gu;
/** Between two digits a space matters: "1 1/2" is not "11/2". */
const IDLE_SPACE = /(?<!\d) | (?!\d)/g;
const PLAIN = /^[ -~]*$/;

/** The label with single spaces, none at its ends, and nothing invisible but the joiners that shape its letters. */
export function tidyLabel(label: string): string {
  return label
    .replace(/[\s\u0085]/g, (space) => (space === "\ufeff" ? "" : " "))
    .replace(INVISIBLE, (mark) => (/\p{Join_Control}|\p{Variation_Selector}/u.test(mark) ? mark : ""))
    .replace(/ {2,}/g, " ")
    .trim()
    .normalize("NFC");
}

/** Equal for spellings that differ only in case, spacing, width, Unicode form, or the shape of dashes and quotes. */
export function labelKey(label: string): string {
  const folded = PLAIN.test(label) ? label.toLowerCase() : foldUnicode(label);
  return folded.replace(/ {2,}/g, " ").replace(IDLE_SPACE, "");
}

/** Going through capitals joins ß with ss, and ı with i. */
function foldUnicode(label: string): string {
  return tidyLabel(label)
    .replace(INVISIBLE, "")
    .replace(/[‘’ʼ´]/g, "'")
    .normalize("NFKC")
    .toLowerCase()
    .toUpperCase()
    .toLowerCase()
    .replaceAll("ς", "σ")
    .replaceAll("i\u0307", "i")
    .replace(/[‐-―−]/g, "-")
    .replace(/[“”„]/g, '"')
    .normalize("NFKC");
}
