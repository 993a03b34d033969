import { defineConfig } from "vitest/config";

const TESTS = { include: ["packages/*/test/**/*.test.ts"], testTimeout: 60_000 };
const SWEEPS = { include: ["packages/*/sweep/**/*.test.ts"], testTimeout: 600_000, passWithNoTests: true };

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === "sweep" ? SWEEPS : TESTS),
    // By default one core is left idle, which on two cores nearly doubles the time.
    maxWorkers: "100%",
    hookTimeout: 60_000,
    // No test may call the proxy of the machine that it runs on.
    env: { HTTPS_PROXY: "", https_proxy: "", ALL_PROXY: "", all_proxy: "" },
  },
}));
