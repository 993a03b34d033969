// A contributor at the page, in Chromium. With SCREENSHOTS set to a folder, each state is also saved there as a picture.

import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect } from "vitest";
import { succeeded } from "../../cli/test/desk.ts";
import { openSurvey } from "../../cli/test/survey.ts";

const WIDTHS = [360, 1280];
let browser: Browser;

beforeAll(async () => {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM || onPath.find((path) => existsSync(path));
  expect(executablePath, "Install Chromium, or set CHROMIUM to the browser's path").toBeDefined();
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});
afterAll(() => browser?.close());

/** A survey whose folder holds contribute.html. */
export async function surveyWithPage(context, options, { parties = 3, title = "Made-up pay survey" } = {}) {
  const survey = await openSurvey(context, parties, options);
  survey.job.title = title;
  survey.saveJob("job.json");
  succeeded(await survey.run("page --job job.json --out contribute.html"));
  return survey;
}

/** Whatever the test does, the page must make no request but to its mailbox, break no rule of its policy and log no error. */
export async function visit(context, survey, url = pathToFileURL(survey.path("contribute.html")).href) {
  const page = await browser.newPage({ viewport: { width: WIDTHS[1], height: 844 } });
  const faults = [];
  const downloads = [];
  const [address] = url.split("#");
  const isExpected = (to) =>
    to === address || to.startsWith("blob:") || (url.includes("#") && to.startsWith(`${address}api/`));
  page.on("request", (request) => isExpected(request.url()) || faults.push(request.url()));
  // Chromium logs each request that fails, and a mailbox refuses the first after its restart.
  const isMailbox = (message) => message.location().url.startsWith(`${address}api/`);
  page.on("console", (message) => message.type() === "error" && !isMailbox(message) && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("download", (download) => downloads.push(download));
  // The first listener switches interception on without waiting for it, so a key press could get there first.
  page.on("filechooser", () => {});
  await page.addInitScript(() => addEventListener("securitypolicyviolation", (e) => console.error(e.blockedURI)));
  context.onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  await page.locator("main").waitFor({ state: "attached" });

  const settled = () => page.locator(".busy:not(:empty)").first().waitFor({ state: "detached" });
  /** The files that `action` saves, by name. */
  const saved = async (count, action) => {
    await action();
    await expect.poll(() => downloads.length, { timeout: 60_000 }).toBe(count);
    const read = async (one) => [one.suggestedFilename(), readFileSync(await one.path())];
    return Object.fromEntries(await Promise.all(downloads.splice(0).map(read)));
  };
  const text = () => page.locator("body").innerText();
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  return {
    page,
    faults,
    downloads,
    saved,
    press,
    async choose(name, content, input = page.locator("input[type=file]")) {
      await input.setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
      await settled();
    },
    /** Answers by a radio button, or from the list under a question. */
    async answer(label, value) {
      await (value === undefined
        ? page.getByRole("radio", { name: label }).check()
        : page.getByRole("combobox", { name: label }).selectOption(value));
      await settled();
    },
    async seal(name) {
      await page.getByLabel("Your name").fill(name);
      return saved(1, () => press("Seal"));
    },
    shows: (words) => expect.poll(text, { timeout: 20_000 }).toContain(words),
    text,
    table: () =>
      page
        .locator(".steps tr")
        .evaluateAll((rows) => rows.map(({ cells }) => [...cells].map((c) => c.textContent).join("|"))),
    /** No state may name a flag or scroll sideways. */
    async look(state) {
      expect(await text()).not.toMatch(/(?:^|\s)--[a-z]/);
      for (const width of WIDTHS) {
        await page.setViewportSize({ width, height: 844 });
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
        const folder = process.env.SCREENSHOTS;
        for (const colorScheme of folder ? ["dark", "light"] : []) {
          await page.emulateMedia({ colorScheme });
          await page.screenshot({ path: join(folder, `${state}-${width}-${colorScheme}.png`), fullPage: true });
        }
      }
    },
  };
}
