export const MAX_ROWS: number = 2 ** 24;
export const MAX_ROW_BYTES: number = 4096;
export const MAX_LABELS: number = 10_000;
export const MAX_TOTAL_BYTES: number = 2 ** 30;
/** A file is held in one buffer, and Node reads no more than this into one. */
export const MAX_FILE_BYTES: number = 2 ** 31 - 1;
