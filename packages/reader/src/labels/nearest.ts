// The choice that a cell most likely means. It is only ever offered: "Engineer I" is near "Engineer II".

import { labelKey, nearestName, tidyLabel } from "@blindsort/columns";

/** Also equal for what an export or a typist makes of one label: a code without its zeros, a name without its accents. */
export function looseKey(label: string): string {
  const key = labelKey(label);
  if (/^\d+(?:\.0+)?$/.test(key)) return key.replace(/^0+(?=\d)|\.0+$/g, "");
  return key
    .normalize("NFD")
    .replace(/(?<=[a-z])\p{M}+/gu, "")
    .replaceAll("&", "and")
    .replace(/(?<=\p{L})(?:[.']|[-_,/](?=\p{L}))/gu, "");
}

const initialsOf = (label: string): string =>
  labelKey(Array.from(tidyLabel(label).matchAll(/(?<![\p{L}\p{N}])[\p{L}\p{N}]/gu)).join(""));

/** Undefined if no label resembles the text. */
export function nearestLabel(text: string, labels: readonly string[]): string | undefined {
  const key = looseKey(text);
  const keys = labels.map(looseKey);
  const only = (holds: (other: string, label: string) => boolean): string | undefined => {
    const found = labels.filter((label, index) => holds(keys[index], label));
    return found.length === 1 ? found[0] : undefined;
  };
  const initials = initialsOf(text);
  return (
    only((other) => other === key) ??
    only((other, label) => /^\D+$/.test(key) && (other === initials || initialsOf(label) === key)) ??
    only((other) => /^\D+$/.test(key) && other.startsWith(key)) ??
    labels[keys.indexOf(nearestName(key, keys) ?? "")]
  );
}
