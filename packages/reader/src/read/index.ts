export { blockNotes } from "./block-notes.ts";
export { checkOptions, type ReadOptions } from "./options.ts";
export { readTable } from "./read-table.ts";
