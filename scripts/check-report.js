// Makes the reports with the built command and opens them in Chromium, at a phone's width and a desktop's.
// Usage: node scripts/check-report.js [FOLDER-FOR-SCREENSHOTS]
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { chromium } from "playwright-core";

const COMMAND = fileURLToPath(new URL("../dist/blindsort.js", import.meta.url));
const WIDTHS = [360, 1280];
const LEAST_TEXT_PIXELS = 11;

/** Each would leave an element with the class "planted", were it read as markup. */
const HEADER = '</th><b class="planted">note</b>';
const SEED = "</dd><i class=planted>&amp;";
const CELLS = [
  '<script class="planted">console.error("ran")</script>',
  '"><img class="planted" src="missing.png">',
  "</td></table><svg class=planted><!--",
  `&lt;b&gt; ${"long".repeat(30)}`,
];
const BIDI = { cell: "left\u202eright", shown: "left\\u202eright" };

const FILES = ["alpha.csv", "beta.csv", "gamma.csv"];
const LONG = "Registered Nurse, Band 5, Emergency and Acute Medicine, night rota, hospital";
const STUDY = `title: Made-up pay survey
columns:
  grade: { type: text(20), label: Job title }
min-owners: 3
questions:
  gap: { group-by: grade, count: true, count-owners: true, sum: change, mean: [pay, change] }
  market: { group-by: gender, by: pay, quantiles: [0.25, 0.5, 0.75] }
  mine: { by: "pay:desc", ranks: true }
`;
/** A run's report has three charts of its cost. */
const COST = 3;

/**
 * A question about the made-up staff, in which `post` makes 200 groups, `grade` 12 and `gender` 2.
 * @param {string} name
 * @param {string} options
 * @param {number} charts
 * @param {string[]} texts
 */
function asking(name, options, charts, texts) {
  const args = ["run", "staff-0.csv", "staff-1.csv", "staff-2.csv", ...options.split(" ")];
  return { name, args, charts: COST + charts, texts };
}

const REPORTS = [
  {
    name: "run",
    args: ["run", ...FILES, "--by", "salary:desc", "--seed", SEED, "--output", "out.csv"],
    charts: COST + 1,
    texts: [HEADER, SEED, ...CELLS, BIDI.shown],
  },
  {
    name: "groups",
    args: ["run", ...FILES, "--group-by", HEADER, "--by", "salary", "--quantiles", "0,0.5,1", "--min-rows", "3"],
    charts: COST + 1,
    texts: [HEADER, ...CELLS, "median 40,450"],
  },
  asking("200-groups", "--group-by post --by pay --quantiles 0.25,0.5,0.75 --count", 2, [`${LONG} 199`]),
  asking("dates", "--group-by grade --by started --quantiles 0.1,0.5,0.9", 1, ["median 20"]),
  asking("instants", "--group-by gender --group-by grade --by seen --quantiles 0.5", 1, [".000001Z"]),
  asking("close", "--group-by gender --by price --quantiles 0.25,0.5,0.75 --interpolate", 1, ["1001.1"]),
  asking("negatives", "--by change --select grade,change --top 3", 1, ["-409.5"]),
  asking("both-signs", "--group-by grade --by change:desc --top 1", 1, ["409.25", "-111.50"]),
  asking("second-price", "--group-by grade --by pay:desc --at 1:gender --at 2:pay --to staff-0", 1, ["pay in place 2"]),
  asking("study", "--study study.yaml --output tables", 6, ["Mean change", "Job title", "each row rank"]),
  asking("auction", "--group-by gender --by price --fill pay:3000000", 2, ["Clearing price", "Allocations of pay"]),
  asking("all-rows", "--by started --select started,pay", 1, ["Place 1,200"]),
  {
    name: "bench",
    args: ["bench", "--rows", "1,64", "--parties", "2,3"],
    charts: 14,
    texts: ["Two parties", "Three parties", "Rounds per comparator", process.versions.node],
  },
  {
    name: "bench-groups",
    args: ["bench", "--rows", "64", "--groups", "4", "--quantiles", "0.5"],
    charts: 9,
    texts: ["a private 0.5 quantile in 4 groups", "--groups 4 --quantiles 0.5", "Bytes for the groups"],
  },
];

function findChromium() {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const found = process.env.CHROMIUM || onPath.find((path) => existsSync(path));
  assert(found, "Chromium is not on PATH. Install it, or set CHROMIUM to the browser's path.");
  return found;
}

/** @param {string} folder */
async function writeInputs(folder) {
  await writeFile(join(folder, "study.yaml"), STUDY);
  /** @param {string} text */
  const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
  for (const [party, name] of ["alpha", "beta", "gamma"].entries()) {
    const rows = [...CELLS, BIDI.cell].map((cell, row) => `${40_000 + 1700 * row + 450 * party},${quoted(cell)}\n`);
    await writeFile(join(folder, `${name}.csv`), [`salary,${quoted(HEADER)}\n`, ...rows].join(""));
    const staff = Array.from({ length: 400 }, (_, index) => {
      const row = 400 * party + index;
      const mixed = (row * 7919) % 1201;
      const day = new Date(Date.UTC(2009, 0, 1 + 4 * mixed + 50 * (row % 12))).toISOString().slice(0, 10);
      const groups = [`${LONG} ${row % 200}`, `Nurse, Band ${row % 12}`, row % 2 ? "F" : "M"].map(quoted);
      const change = row % 12 < 6 ? -409.5 + mixed / 4 : 409.5 - mixed / 4;
      const price = (1000.99 + (mixed % 24) / 100).toFixed(2);
      return `${groups},${30_000 + 41 * mixed + 150 * (row % 200)},${day},${day}T09:30:00.000001Z,${change},${price}\n`;
    });
    await writeFile(
      join(folder, `staff-${party}.csv`),
      ["post,grade,gender,pay,started,seen,change,price\n", ...staff].join(""),
    );
  }
}

/** Runs in the page. */
function survey() {
  const root = document.documentElement;
  const charts = [...document.querySelectorAll("svg.chart")];
  const labels = charts.flatMap((chart) => [...chart.querySelectorAll("text")]);
  /** @param {Element} chart */
  const isDrawn = (chart) =>
    chart.getBoundingClientRect().height > 0 &&
    chart.querySelector('[aria-label="bar"] rect, [aria-label="dot"] > *') !== null;
  /** @param {Element} label */
  const isCutOff = (label) => {
    const { left, right } = label.getBoundingClientRect();
    return left < 0 || right > root.clientWidth;
  };
  const rowCharts = [...document.querySelectorAll("figure:has(.rows)")];
  const ticks = [...document.querySelectorAll(".axis span")];
  /** @param {Element} tick */
  const touchesNext = (tick) => {
    const next = tick.nextElementSibling;
    return next && tick.getBoundingClientRect().right + 2 > next.getBoundingClientRect().left;
  };
  const boxes = [root, ...document.querySelectorAll(".lines, .lines td")];
  return {
    overflow: Math.max(...boxes.map((box) => box.scrollWidth - box.clientWidth)),
    charts: charts.filter(isDrawn).length + rowCharts.filter((chart) => chart.querySelector("rect, circle")).length,
    notNumbers: [...charts, ...rowCharts].some((chart) => /NaN|Infinity|undefined/.test(chart.outerHTML)),
    touching: ticks.filter(touchesNext).map((tick) => tick.textContent),
    blankLabels: labels.filter((label) => label.textContent === "").length,
    cutOff: [...labels, ...ticks].filter(isCutOff).map((label) => label.textContent),
    smallestText: Math.min(
      ...labels.map((label) => Number.parseFloat(getComputedStyle(label).fontSize) * (label.getScreenCTM()?.a ?? 0)),
    ),
    planted: document.querySelectorAll(".planted, script, img").length,
    text: document.body.textContent,
  };
}

/**
 * @param {import("playwright-core").Browser} browser
 * @param {(typeof REPORTS)[number]} report
 * @param {string} file
 * @param {number} width
 * @param {string | undefined} screenshots
 */
async function faultsOf(browser, report, file, width, screenshots) {
  const url = pathToFileURL(file).href;
  /** @type {string[]} */
  const faults = [];
  const page = await browser.newPage({ viewport: { width, height: 844 }, offline: true });
  page.on("request", (request) => request.url() !== url && faults.push(`requests ${request.url()}`));
  page.on("console", (message) => message.type() === "error" && faults.push(`logs ${message.text()}`));
  page.on("pageerror", (error) => faults.push(`throws ${error.message}`));
  await page.goto(url);
  const seen = await page.evaluate(survey);
  if (screenshots) await page.screenshot({ path: join(screenshots, `${report.name}-${width}.png`), fullPage: true });
  await page.close();

  if (seen.overflow > 0) faults.push(`scrolls sideways by ${seen.overflow} px`);
  if (seen.charts !== report.charts) faults.push(`has ${seen.charts} charts of ${report.charts}`);
  if (seen.notNumbers) faults.push("draws a value that is not a number");
  if (seen.blankLabels > 0) faults.push(`has ${seen.blankLabels} blank labels`);
  if (seen.smallestText < LEAST_TEXT_PIXELS) faults.push(`has chart text of ${seen.smallestText.toFixed(1)} px`);
  if (seen.planted > 0) faults.push("turns a user's text into markup");
  for (const label of seen.cutOff) faults.push(`cuts off the label ${label}`);
  for (const tick of seen.touching) faults.push(`runs the tick ${tick} into the next`);
  for (const text of report.texts) if (!seen.text.includes(text)) faults.push(`does not show ${text}`);
  return faults;
}

const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
const folder = await mkdtemp(join(tmpdir(), "blindsort-report-"));
try {
  await writeInputs(folder);
  for (const report of REPORTS) {
    const file = join(folder, `${report.name}.html`);
    await promisify(execFile)(process.execPath, [COMMAND, ...report.args, "--report", file], { cwd: folder });
    for (const width of WIDTHS) {
      const faults = await faultsOf(browser, report, file, width, process.argv[2]);
      const subject = `The ${report.name} report at ${width} px`;
      for (const fault of faults) console.error(`${subject} ${fault}`);
      if (faults.length > 0) process.exitCode = 1;
      else console.log(`${subject} passes.`);
    }
  }
} finally {
  await browser.close();
  await rm(folder, { recursive: true, force: true });
}
