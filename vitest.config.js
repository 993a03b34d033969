import { defineConfig } from "vitest/config";

/** Their tests open no socket and leave no listener or mock, so they can share workers and load each module once. */
const PURE = "{columns,job,page,planner,reader,report,schedule,sealed}";

const PROJECTS = [
  {
    name: "isolated",
    include: ["packages/*/test/**/*.test.ts"],
    exclude: [`packages/${PURE}/**`, "**/node_modules/**"],
  },
  { name: "pure", include: [`packages/${PURE}/test/**/*.test.ts`], isolate: false },
];
const TESTS = { projects: PROJECTS.map((test) => ({ extends: true, test })), testTimeout: 60_000 };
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
