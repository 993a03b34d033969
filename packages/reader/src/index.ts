export { dropEmpty } from "./cells.ts";
export { encodeRows } from "./encode.ts";
export { type Audience, type Choice, FileError, UnclearError, wordedFor } from "./file-error.ts";
export { keyNotes } from "./infer/fixed-keys.ts";
export { inferTypes } from "./infer/infer-columns.ts";
export { type Survey, surveyColumns } from "./infer/survey.ts";
export { ownRows } from "./own-rows.ts";
export * from "./read/index.ts";
export type { Table } from "./table.ts";
