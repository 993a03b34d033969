export { compareContributions, ListsDiffer } from "./compare.ts";
export { enterContributions } from "./enter.ts";
export * from "./load.ts";
export { type Reply, replyTo } from "./replies.ts";
