import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { jobCode } from "@blindsort/job";
import { expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { HOST } from "../../cli/test/consortium.ts";
import { succeeded } from "../../cli/test/desk.ts";
import { contribute, runSurvey } from "../../cli/test/survey.ts";
import { surveyWithPage, visit } from "./visit.ts";

const PAY = { column: ["role:text(24)", "salary:decimal(2)?"], by: ["salary"] };

async function serve(context, html, headers = {}) {
  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    response.writeHead(200, { "content-type": "text/html", ...headers }).end(html);
  });
  await once(server.listen(0, HOST), "listening");
  context.onTestFinished(() => void server.close());
  return { url: `http://${HOST}:${server.address().port}/`, requests };
}

test("rows sealed in the page, by keyboard alone, reach the result as previewed", async (context) => {
  const survey = await surveyWithPage(context, PAY);
  const { page, saved, text, table, look } = await visit(context, survey);
  expect(await page.locator("main").textContent()).toContain(jobCode(survey.job));
  await look("start");
  const template = await saved(1, async () => {
    await page.getByRole("button", { name: "template" }).focus();
    await page.keyboard.press("Enter");
  });
  expect(String(template["template.csv"]).trim().split(",").sort()).toEqual(["role", "salary"]);

  survey.write("acme.csv", 'name,role,salary\nAnn,Nurse,"$51,000.50"\nBob,Clerk,900\nCy,Intern,NA\n');
  await page.keyboard.press("Shift+Tab");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.keyboard.press("Space")]);
  await chooser.setFiles(survey.path("acme.csv"));
  await page.locator(".steps table").waitFor();
  expect(await table()).toEqual(["role|salary", "Nurse|51000.50", "Clerk|900.00", "Intern|empty"]);
  expect(await text()).toContain("never sent: “name”");
  const files = await saved(1, async () => {
    for (const key of ["Tab", "Tab", "Tab", "Tab", ..."acme", "Tab", "Enter"]) await page.keyboard.press(key);
  });
  await look("sealed");
  expect(await saved(1, () => page.getByRole("button", { name: "Seal", exact: true }).click())).toEqual(files);

  survey.write("inbox/acme.sealed", files["acme.sealed"]);
  const ended = await runSurvey(survey, "--sealed inbox");
  ended.forEach(succeeded);
  expect(survey.read("out.csv")).toBe("role,salary\nClerk,900.00\nNurse,51000.50\nIntern,\n");
  expect(ended[0].stderr).toContain(await page.locator(".done code").innerText());
});

test("the page opens a reply as the command does, with the answers that the receipt keeps", async (context) => {
  const survey = await surveyWithPage(context, { ranks: true, schedule: "merge" }, { parties: 2 });
  const rows = "who,wage\nAnn,30\n=Bob,10\n";
  const first = await visit(context, survey);
  await first.choose("acme.csv", rows);
  await first.answer("wage");
  expect(await first.table()).toEqual(["pay", "30", "10"]);
  const files = await first.seal("acme");
  await first.look("sealed-ranks");
  for (const button of ["Open a reply", "Go back"]) await first.press(button);
  Object.assign(files, await first.saved(1, () => first.press("Save the receipt")));
  for (const [name, bytes] of Object.entries({ ...files, "acme.csv": rows })) survey.write(name, bytes);
  survey.write("inbox/acme.sealed", files["acme.sealed"]);
  await contribute(survey, "other", [20]);
  (await runSurvey(survey, "--sealed inbox --replies NAME-out")).forEach(succeeded);

  const { page, press, choose, saved, table, look } = await visit(context, survey);
  const reply = (name) => choose(name, readFileSync(survey.path(`alpha-out/${name}`)), page.getByLabel("The reply"));
  await press("Open a reply");
  await look("reply-start");
  await choose("acme.receipt", files["acme.receipt"], page.getByLabel("Your receipt"));
  await choose("acme.csv", rows, page.getByLabel("Your table, if you like"));
  await reply("other.reply");
  expect(await page.getByRole("alert").innerText()).toContain("is the reply to other");
  await look("reply-refused");
  await reply("acme.reply");
  const ranked = await saved(1, () => press("Save the ranked table"));
  expect(await table()).toEqual(["rank|who|wage", "3|Ann|30", "1|=Bob|10"]);
  await look("reply-opened");
  const printed = succeeded(await survey.run("open alpha-out/acme.reply --receipt acme.receipt --input acme.csv"));
  expect(String(ranked["acme-ranked.csv"])).toBe(printed);
});

test("an unclear file is asked about, and every answer can be changed", async (context) => {
  const survey = await surveyWithPage(context, PAY);
  const { page, choose, answer, press, table, text, look, downloads } = await visit(context, survey);
  await press("Seal");
  expect(await page.getByRole("alert").innerText()).toContain("Add your rows");

  await choose("pay.csv", "role;Brutto;Bonus\nNurse;1.234;7\nClerk;**;8\nCook;2.500;9\n");
  await press("Seal");
  expect(await page.getByRole("alert").innerText()).toContain("Answer each question");
  await look("question");
  await answer("Brutto");
  await answer("A comma");
  await answer("It is a mistake");
  expect(await page.getByRole("alert").innerText()).toContain("Correct your file");
  await look("mistake");
  await answer("there is no value");
  expect(await table()).toEqual(["role|salary", "Nurse|1234.00", "Clerk|empty", "Cook|2500.00"]);
  await look("answered");
  await answer("Bonus");
  expect(await table()).toEqual(["role|salary", "Nurse|7.00", "Clerk|8.00", "Cook|9.00"]);
  expect(await text()).not.toContain("**");

  await choose("pay.csv", "role,salary\nNurse,100\nClerk,250\nCook,75\nTotal,425\n");
  await answer("keep it");
  expect(await table()).toContain("Total|425.00");
  await answer("leave it out");
  expect(await table()).toHaveLength(4);
  await look("total");

  await choose("pay.csv", "role,salary\nNurse,100\nClerk\nCook,75\n");
  expect(await page.getByRole("radio").count()).toBe(2);

  const sheet = (name, salary) => ({
    sheet: name,
    data: [
      ["role", "salary"],
      ["Nurse", salary],
    ],
  });
  await choose("pay.xlsx", await writeExcelFile([sheet("Spring", 1), sheet("Autumn", 2)]).toBuffer());
  await answer("Autumn");
  expect(await table()).toContain("Nurse|2.00");
  await look("sheet");

  await choose("pay.csv", Buffer.from("role,salary\n\xcf\xee\xe2\xe0\xf0,5\nB,6\n", "latin1"));
  await page.getByText("Change how the file is read", { exact: true }).click();
  await answer("Which alphabet", "windows-1251");
  expect(await table()).toContain("Повар|5.00");
  await page.getByLabel("Which lines are not data").fill("3");
  await page.keyboard.press("Enter");
  await expect.poll(table, { timeout: 10_000 }).toEqual(["role|salary", "Повар|5.00"]);
  await look("settings");
  for (const column of ["“salary”", "“role”"]) await answer(column, "salary");
  expect(await page.getByRole("alert").innerText()).toContain("chosen twice");
  await answer("“role”", "");
  expect(await table()).toContain("Повар|5.00");

  await choose("pay.csv", "role,salary\nNurse,1.2345\n");
  await answer("It is a mistake");
  expect(await page.getByRole("alert").innerText()).toContain("up to 2 decimals");
  await look("refused");
  expect(downloads).toEqual([]);
});

test("text from the job and the file stays text", async (context) => {
  const hostile = ['</script><img class=planted src="x.png">', "<!--<script>$& $'", "<!--slot:code-->&lt;"];
  const title = hostile.join(" ");
  const column = "</th><b class=planted>";
  const survey = await surveyWithPage(context, { column: [`${column}:text(200)`], by: [column] }, { title });
  const { page, choose, answer, seal, table, look } = await visit(context, survey);
  const cells = [...hostile, "long".repeat(45)];
  const quoted = ["<i class=planted>,n", ...[...cells, "a\u202eb"].map((cell) => `"${cell.replaceAll('"', '""')}",1`)];
  await choose("<u class=planted>.csv", quoted.join("\n"));
  await answer("<i class=planted>");
  expect(await table()).toEqual([column, ...cells, "a\\u202eb"]);
  await seal("a<b class=planted>");
  expect([await page.title(), await page.locator("h1").innerText()]).toEqual([title, title]);
  expect(await page.locator(".planted, img").count()).toBe(0);
  await look("hostile");
});

test("100,000 rows are read and sealed, and not on the page's own thread", async (context) => {
  const survey = await surveyWithPage(context, { ...PAY, quantiles: ["0.5"], groupBy: ["role"], minOwners: 3 });
  const { page, choose, seal, text, look } = await visit(context, survey);
  const rows = Array.from({ length: 100_000 }, (_, row) => `Role ${row % 50},${(row * 7919) % 90_001}`);
  // Without random numbers, only the worker can seal.
  await page.evaluate(() => delete Crypto.prototype.getRandomValues);
  await choose("large.csv", `role,salary\n${rows.join("\n")}\n`);
  expect((await seal("large"))["large.sealed"].length).toBeGreaterThan(100_000 * 32);
  expect(await text()).toContain("100,000 rows sealed");
  await look("large");
});

test("from a static host, the policy stops any request by the page or its worker", async (context) => {
  const survey = await surveyWithPage(context, PAY);
  const { url, requests } = await serve(context, survey.read("contribute.html"));
  const { page, choose, seal, faults } = await visit(context, survey, url);
  await choose("a.csv", "role,salary\nNurse,5\n");
  await seal("acme");
  expect(faults).toEqual([]);
  const tryFetch = (address) =>
    fetch(address).then(
      () => "fetched",
      () => "refused",
    );
  for (const place of [page, page.workers()[0]]) expect(await place.evaluate(tryFetch, `${url}leak`)).toBe("refused");
  expect(requests).toEqual(["/"]);
  page.removeAllListeners("console");
  faults.length = 0;
});

test("it still seals in an older browser whose host forbids workers, and tells a second file from the first", async (context) => {
  const survey = await surveyWithPage(context, PAY);
  const { url } = await serve(context, survey.read("contribute.html"), {
    "content-security-policy": "worker-src 'none'",
  });
  const { page, choose, seal, shows, faults } = await visit(context, survey, url);
  await page.addInitScript(() => delete URL.canParse);
  await page.reload();
  await choose("a.csv", "role,salary\nNurse,5\n");
  expect(Object.keys(await seal("acme"))).toEqual(["acme.sealed"]);
  await choose("a.csv", "role,salary\nNurse,6\n");
  expect(Object.keys(await seal("acme"))).toEqual([expect.stringMatching(/^acme\.\w{4}\.sealed$/)]);
  await shows("You sealed before");
  expect(faults.splice(0).join()).toContain("worker-src");
});

const STUDY = {
  column: ["gender:choice(F,M,X)", "role:choice(Analyst,Engineer,Nurse)", "base:uint32[10000..900000]"],
  captions: [{ column: "role", label: "Job title", help: "The nearest match to what the person does" }],
  by: undefined,
  minOwners: 5,
  questions: [
    { name: "gap", groupBy: ["gender"], count: true, mean: ["base"] },
    { name: "market", groupBy: ["role"], by: ["base"], quantiles: ["0.25", "0.5", "0.75"], interpolate: true },
  ],
};

test("a study's page has its first step on a phone's first screen, and its labels on the fields", async (context) => {
  const survey = await surveyWithPage(context, STUDY);
  const { page, press, shows, table, text, look } = await visit(context, survey);
  await page.setViewportSize({ width: 360, height: 640 });
  const { y, height } = await page.getByRole("button", { name: "Type it in" }).boundingBox();
  expect(y + height).toBeLessThanOrEqual(640);
  expect(await text()).not.toMatch(/part(?:y|ies)\b|quantile|orchestrator|digest/i);
  await look("study");
  await page.getByText("the exact account").click();
  await look("study-account");

  await press("Type it in");
  for (const key of ["F", "Tab", "N", "Tab", ..."52,500", "Enter"]) await page.keyboard.press(key);
  await shows("The nearest match to what the person does");
  await page.getByRole("radio", { name: "A point" }).check();
  await shows("1 row will be sealed");
  expect(await table()).toEqual(["gender|Job title|base", "F|Nurse|52500"]);
  await look("study-typed");
});
