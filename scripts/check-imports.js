// Fails if a package's source imports against the arrows below. Biome's noImportCycles rule finds circles of files.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { root } from "./checkout.js";

/**
 * A package may import whatever its arrows lead to, in any number of steps. An arrow may only point to an earlier
 * line, so they cannot form a circle.
 * @type {Record<string, string[]>}
 */
const ARROWS = {
  errors: [],
  files: [],
  schedule: [],
  protocol: ["errors", "schedule"],
  transport: ["files", "protocol"],
  columns: ["errors"],
  reader: ["columns"],
  query: ["columns", "schedule"],
  job: ["query", "reader"],
  sealed: ["job"],
  planner: ["protocol", "query"],
  party: ["planner", "sealed", "transport"],
  collection: ["party"],
  report: ["job"],
  page: ["sealed"],
  cli: ["collection", "page", "report"],
};

/** Biome has formatted the source, so every specifier stands in double quotes after one of these. */
const SPECIFIER = /\b(?:from |import |(?:import|require)\(\s*)"([^"]+)"/g;

const packages = join(process.argv[2] ?? root, "packages");
/** @type {string[]} */
const faults = [];
/** @type {Map<string, string[]>} */
const reach = new Map();

for (const [name, targets] of Object.entries(ARROWS)) {
  const later = targets.filter((target) => !reach.has(target));
  for (const target of later) faults.push(`The arrow from ${name} to ${target} does not point to an earlier line.`);
  reach.set(name, [...new Set(targets.flatMap((target) => [target, ...(reach.get(target) ?? [])]))]);
}

for (const name of readdirSync(packages)) {
  const allowed = reach.get(name);
  for (const file of sourcesOf(name)) {
    const where = relative(dirname(packages), file);
    if (!allowed) faults.push(`${where} is in a package that has no line in scripts/check-imports.js.`);
    for (const [, specifier] of readFileSync(file, "utf8").matchAll(SPECIFIER)) {
      const target = /^@blindsort\/([^/]+)/.exec(specifier)?.[1];
      if (target && !allowed?.includes(target)) faults.push(`${where} imports ${target}, which ${name} may not.`);
      const [top] = specifier.startsWith(".") ? relative(packages, join(dirname(file), specifier)).split(sep) : [name];
      if (top !== name && top !== "..") faults.push(`${where} reaches into ${top} by a path. Import it by its name.`);
    }
  }
}

for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;

/** @param {string} name */
function sourcesOf(name) {
  const folder = join(packages, name, "src");
  try {
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
    return files.filter((file) => /\.[cm]?[jt]sx?$/.test(file)).map((file) => join(folder, file));
  } catch (error) {
    // Git leaves the folder of a removed package behind if it holds ignored files.
    if (/** @type {NodeJS.ErrnoException} */ (error).code === "ENOENT") return [];
    throw error;
  }
}
