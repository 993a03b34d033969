// Contributors who come by their links, against a real mailbox. Every name and figure is made up.

import { once } from "node:events";
import { connect, createServer } from "node:net";
import { prepareRows } from "@blindsort/job";
import { readLink } from "@blindsort/sealed";
import { expect, test } from "vitest";
import { freePort, HOST } from "../../cli/test/consortium.ts";
import { succeeded } from "../../cli/test/desk.ts";
import { openSurvey, runSurvey } from "../../cli/test/survey.ts";
import { packRows } from "../../sealed/src/packed-rows.ts";
import { tableOf } from "../../sealed/test/survey.ts";
import { visit } from "./visit.ts";

const CONTACT = "<b class=planted>Pat</b>, 555 0100";
const COLUMNS = ["role:choice(Analyst,Nurse)", "salary:uint32[10000..900000]", "remark:text(24)?"];

/** The links lead through a relay, which keeps every byte that a browser sends. */
async function surveyByLink(context, options, names) {
  const survey = await openSurvey(context, 3, options);
  Object.assign(survey.job, { title: "Made-up pay survey 2027", inviter: "alpha", partyRows: "none" });
  survey.saveJob("job.json");
  const port = await freePort();
  const sent = [];
  const relay = createServer((browser) => {
    const mailbox = connect(port, HOST).on("error", () => browser.destroy());
    const chunks = sent[sent.push([]) - 1];
    browser.on("data", (chunk) => chunks.push(chunk)).on("error", () => mailbox.destroy());
    browser.pipe(mailbox).pipe(browser);
  });
  await once(relay.listen(0, HOST), "listening");
  context.onTestFinished(() => void relay.close());

  survey.write("roster.csv", ["name", ...names].join("\n"));
  const url = `http://${HOST}:${relay.address().port}/`;
  succeeded(await survey.run(`invite --job job.json --key alpha.key --roster roster.csv --url ${url}`));
  return {
    survey,
    links: survey.read("invitations.csv").match(/http\S+/g),
    sent: () => Buffer.concat(sent.flat()),
    async collect() {
      const flags = `--job job.json --sealed inbox --listen ${HOST}:${port} --closes 2100-03-31 --contact`;
      const running = survey.start(`collect ${flags}`, CONTACT);
      await running.says("Listening");
      return running;
    },
    async closeAndRun() {
      succeeded(await survey.run("inbox --job job.json --sealed inbox --close"));
      (await runSurvey(survey, `--sealed http://${HOST}:${port}`)).forEach(succeeded);
    },
  };
}

/** As bytes, in hex, and in both kinds of base64 at each alignment. */
function spellingsOf(secret) {
  const bytes = Buffer.from(secret);
  const encoded = (kind) => [0, 1, 2].map((skip) => bytes.subarray(skip).toString(kind).slice(0, -4));
  return [bytes, bytes.toString("hex"), ...encoded("base64"), ...encoded("base64url")];
}

test("a file and typed rows reach the result by link, through an outage and a correction", async (context) => {
  const options = { column: COLUMNS, by: ["salary"], select: ["role", "salary", "remark"] };
  const { survey, links, sent, collect, closeAndRun } = await surveyByLink(context, options, ["Acme", "Birch", "Late"]);
  const mailbox = await collect();

  const acme = await visit(context, survey, links[0]);
  await acme.shows("Add your rows");
  for (const words of ["Acme", CONTACT, "31 March 2100 at 23:59"]) expect(await acme.text()).toContain(words);
  await acme.look("link-start");
  await acme.choose("pay.csv", "Name,Job,salary,remark\nAnnabel,RN,512345,Zebra crossing\nBob,analyst,612345,\n");
  await acme.answer("Job");
  await acme.look("link-label");
  await acme.answer("“RN”", "Nurse");
  expect(await acme.text()).toMatch(/Analyst 1\s+Nurse 1[\s\S]*lowest 512,345\s+highest 612,345/);
  await mailbox.stop();
  await acme.press("Seal and send");
  await acme.shows("Sending failed");
  expect(await acme.text()).not.toContain("Received");
  await acme.look("link-failed");
  const kept = await acme.saved(1, () => acme.press("Save the sealed file"));
  await collect();
  await acme.press("Try again");
  await acme.shows("Received");
  await acme.look("link-received");
  expect(survey.read("inbox/Acme.sealed")).toBe(String(kept["Acme.sealed"]));

  const typeIn = async (salary) => {
    const birch = await visit(context, survey, links[1]);
    await birch.press("Type it in");
    await birch.page.getByLabel("role").selectOption("Nurse");
    await birch.page.getByLabel("salary").fill(salary);
    return birch;
  };
  const birch = await typeIn("5");
  await birch.press("Check");
  await birch.shows('Row 1, under "salary": "5" is out of range');
  expect(await birch.page.getByLabel("salary").getAttribute("aria-invalid")).toBe("true");
  await birch.look("typed-refused");
  await birch.page.getByLabel("salary").fill("412345");
  await birch.press("Seal and send");
  await birch.shows("Received");

  const again = await typeIn("$71,200");
  expect(await again.text()).toContain("On file: 1 row from you");
  await again.press("Add a row");
  for (const key of ["A", "Tab", ..."81200"]) await again.page.keyboard.press(key);
  await again.press("Seal and send");
  await again.shows("stored in place of the earlier one");
  await again.look("typed-received");

  const late = await visit(context, survey, links[2]);
  await late.choose("pay.csv", "role,salary,remark\nNurse,50000,\n");
  await closeAndRun();
  expect(survey.read("out.csv")).toBe(
    "role,salary,remark\nNurse,71200,\nAnalyst,81200,\nNurse,512345,Zebra crossing\nAnalyst,612345,\n",
  );
  await late.press("Seal and send");
  await late.shows(`The survey has closed, and takes no more files. Contact: ${CONTACT}`);
  expect(await late.text()).not.toContain("Try again");

  const refusals = {
    late: [links[2], "has closed"],
    cut: [links[0].slice(0, -20), "cut off"],
    bare: [links[0].split("#")[0], "personal link"],
  };
  for (const [state, [link, words]] of Object.entries(refusals)) {
    const { page, look } = await visit(context, survey, link);
    const said = await page.getByRole("alert").innerText();
    for (const part of [words, CONTACT]) expect(said).toContain(part);
    expect(await page.locator("input, .planted").count()).toBe(0);
    await look(`link-${state}`);
  }

  const requests = sent();
  expect(requests.includes(kept["Acme.sealed"])).toBe(true);
  const table = await tableOf(survey.job, "role,salary,remark\nNurse,512345,Zebra crossing\n");
  const secrets = links.flatMap((link) => {
    const body = Buffer.from(link.split("#")[1].split(".")[1], "base64url");
    return [body.subarray(4, 20), readLink(survey.job, link).signingKey];
  });
  const needles = [...secrets, packRows(prepareRows(survey.job, table).rows), "Zebra crossing"].flatMap(spellingsOf);
  for (const needle of [...needles, "Annabel", "Nurse", "pay.csv"]) expect(requests.includes(needle)).toBe(false);
  // Ports and times are digits too.
  expect(requests.toString("latin1")).not.toMatch(/\b(?:[456]12345|[78]1,?200)\b/);
});

test("a contributor comes back by its link, and reads its ranks with its receipt alone", async (context) => {
  const options = { by: ["pay:desc"], ranks: true };
  const { survey, links, collect, closeAndRun } = await surveyByLink(context, options, ["Acme", "Birch"]);
  await collect();
  const acme = await visit(context, survey, links[0]);
  const send = async (pays) => {
    await acme.choose("pay.csv", `pay\n${pays.join("\n")}\n`);
    const files = await acme.saved(1, () => acme.press("Seal and send"));
    await acme.shows(`with ${pays.length} rows, is stored`);
    return Object.entries(files)[0];
  };
  const [earlier, later] = [await send([1, 2]), await send([30, 10, 50, 41, 42, 43, 44, 45, 46, 47])];
  expect([earlier[0], later[0]]).toEqual(["Acme.receipt", expect.stringMatching(/^Acme\.\w{4}\.receipt$/)]);
  await acme.look("link-receipt");

  // The page that makes no request takes a link too, and its file is handed over.
  succeeded(await survey.run("page --job job.json --closes 2020-01-31 --contact", CONTACT));
  const birch = await visit(context, survey);
  await birch.shows(`may no longer be taken. Contact: ${CONTACT}`);
  await birch.choose("pay.csv", "pay\n20\n");
  await birch.page.getByLabel("Your personal link").fill(links[1]);
  survey.write("inbox/Birch.sealed", (await birch.saved(1, () => birch.press("Seal")))["Birch.sealed"]);
  await birch.look("offline-link");
  await closeAndRun();

  const { page, choose, press, shows, table, look } = await visit(context, survey, links[0]);
  await shows("Your ranks are ready");
  await choose(...earlier, page.getByLabel("Your receipt"));
  await shows(`is not the one that counted`);
  expect(await page.getByRole("alert").innerText()).toContain(later[0].split(".")[1]);
  await choose(...later, page.getByLabel("Your receipt"));
  await shows("Rank 1 is the highest “pay”");
  await press("Show every row");
  const ranks = ["9|2|30", "11|3|10", "1|4|50", "8|5|41", "7|6|42", "6|7|43", "5|8|44", "4|9|45", "3|10|46", "2|11|47"];
  expect(await table()).toEqual(["rank|line|pay", ...ranks]);
  await choose("sorted.csv", "pay\n10\n30\n", page.getByLabel("Your table, if you like"));
  await shows("shown as you sealed them");
  await look("link-ranks");
});
