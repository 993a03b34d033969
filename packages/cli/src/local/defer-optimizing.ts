// The processes of a local run share their cores with V8's optimizing compiler. In a job of a few thousand rows it takes
// a fifth of their time, for code that has little left to do. A long job needs that code, so the wait is short.

import { setFlagsFromString } from "node:v8";

const DEFERRED_MS = 600;
/** The bytecode that a function runs between two looks at whether it is hot: V8's own figure, and 15 times that. */
const BUDGETS = { usual: 67_584, deferred: 1_000_000 };

/** Only Node 20's V8 has this flag. Later ones have a cheaper compiler in between. */
export function deferOptimizing(): void {
  if (!process.versions.v8.startsWith("11.3.")) return;
  setFlagsFromString(`--interrupt-budget=${BUDGETS.deferred}`);
  setTimeout(() => setFlagsFromString(`--interrupt-budget=${BUDGETS.usual}`), DEFERRED_MS).unref();
}
