// A contributor chooses its own name, so a name is never trusted to be a path.

import { showControls } from "@blindsort/columns";
import { InputError } from "@blindsort/errors";

const MAX_NAME_LENGTH = 64;
/** In UTF-8, and also in a file's name. */
export const MAX_NAME_BYTES: number = 3 * MAX_NAME_LENGTH;

/** Windows takes these for devices, whatever extension follows. */
const DEVICE = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³]) *(?:\.|$)/i;

export function isContributorName(name: string): boolean {
  return name.length <= MAX_NAME_LENGTH && name === tidy(name) && /^[\p{L}\p{N}][^\p{Cc}\p{Cf}\p{Cs}]*$/u.test(name);
}

/** A name as it was typed, less stray spaces. */
export function contributorName(typed: string): string {
  const name = tidy(typed);
  if (isContributorName(name)) return name;
  throw new InputError(
    `"${showControls(typed.slice(0, 2 * MAX_NAME_LENGTH))}" cannot name a contributor. ` +
      `Use up to ${MAX_NAME_LENGTH} visible characters, and start with a letter or a digit.`,
  );
}

/** Equal for names that a reader or a file system would take for one. */
export function foldName(name: string): string {
  const visible = name.replace(/\p{Default_Ignorable_Code_Point}/gu, "");
  return visible.normalize("NFKD").toLowerCase().toUpperCase().normalize("NFKD");
}

/** A file name that is safe on every system. Names that fold apart get files apart. */
export function fileNameFor(name: string, extension: "sealed" | "receipt" | "reply"): string {
  const percent = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  const stem = name.replace(/["%*/:<>?\\|]/g, percent);
  return `${DEVICE.test(stem) ? stem.replace(/^./, percent) : stem}.${extension}`;
}

function tidy(name: string): string {
  return name.normalize("NFC").replace(/\s+/g, " ").trim();
}
