// WebAssembly SIMD kernels, in AssemblyScript. Each has a slow, obvious twin in test/kernels.test.ts.
// All arguments are addresses or counts. No branch or address depends on a secret.

export { countUp, multiplyAdd, unzip, xor, xorBlock } from "./bitwise";
export { addField } from "./field";
export * from "./ot";
export { permuteStrip } from "./permute";
export * from "./replicated";
export { addRuns, packRuns, planRuns } from "./runs";
export { gather, scatter } from "./transpose";

export function heapStart(): usize {
  return __heap_base;
}
