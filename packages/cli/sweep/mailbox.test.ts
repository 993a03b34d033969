// Surveys by link, between real processes on loopback. All names and rows are made up.

import { once } from "node:events";
import { chmodSync, cpSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { connect } from "node:net";
import { secretOf } from "@blindsort/party";
import { invite, MailboxClient, readLabel, readLink, seal, shortDigest } from "@blindsort/sealed";
import { expect, test, vi } from "vitest";
import { tableOf } from "../../sealed/test/survey.ts";
import * as library from "../src/library.ts";
import { freePort } from "../test/consortium.ts";
import { Desk, expectFailure, succeeded } from "../test/desk.ts";
import { openSurvey } from "../test/survey.ts";
import { blocksIn, inRoot, onFreePorts, read } from "./guide.ts";

/** The blocks of docs/mailbox.md, on free ports. */
async function manual() {
  const text = await onFreePorts(read("docs/mailbox.md"));
  const blocks = blocksIn(text);
  return { sh: blocks("sh"), result: blocks("csv")[0], nginx: blocks("nginx")[0], url: /URL=(\S+)/.exec(text)[1] };
}

function linksIn(desk, file) {
  const lines = desk.read(file).trim().split("\n").slice(1);
  return Object.fromEntries(lines.map((line) => [line.split(",")[0], line.split(",").at(-1)]));
}

async function invitingSurvey(context, options = {}) {
  const survey = await openSurvey(context, 2, options);
  survey.job.inviter = "alpha";
  survey.saveJob("job.json");
  const listen = `127.0.0.1:${await freePort()}`;
  return Object.assign(survey, {
    url: `http://${listen}/`,
    collect: `collect --job job.json --sealed inbox --listen ${listen}`,
  });
}

async function listening(running) {
  await running.says("Listening on");
  return running;
}

/** Returns how to send a file of `rows` rows. */
async function contributor({ job, identities, url }, name, rows) {
  const invitation = readLink(job, invite(job, secretOf(identities.alpha), name, url));
  const sealed = await seal(job, invitation, await tableOf(job, `pay\n${"7\n".repeat(rows)}`));
  const client = new MailboxClient(job, url, invitation);
  return { name, client, digest: shortDigest(sealed.digest), send: () => client.send(sealed) };
}

test("the manual runs as written, behind its nginx and under a path", async (context) => {
  const { sh, result, nginx, url } = await manual();
  const desk = new Desk(context);
  cpSync(inRoot("examples/survey"), desk.path("."), { recursive: true });
  cpSync(inRoot("examples/roster.csv"), desk.path("roster.csv"));
  const port = await freePort();
  const site = nginx
    .replace("443", `127.0.0.1:${port}`)
    .replace("location /", "location /pay/")
    .replaceAll("/etc/ssl/survey.example", desk.path("."));
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((use) => `${use}_temp_path ${use};`);
  desk.write(
    "nginx.conf",
    `daemon off; master_process off; pid nginx.pid; events {} http { access_log off; ${temporary.join(" ")} ${site} }`,
  );
  const script = `set -e
    openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost \\
      -addext subjectAltName=DNS:localhost -keyout privkey.pem -out fullchain.pem
    nginx -p . -e stderr -c nginx.conf &
    export NODE_EXTRA_CA_CERTS=fullchain.pem
    ${sh.join("").replace(`URL=${url}`, `URL=https://localhost:${port}/pay`)}
    link=$(tail -n 1 invitations.csv | cut -d, -f3)
    NODE_EXTRA_CA_CERTS= blindsort seal --job job.json --input employer-f.csv --invitation "$link" --send || true`;
  const { stdout, stderr } = await desk.bash(`trap 'trap "" TERM; kill 0' EXIT; ${script}`);
  expect(stdout, stderr).toContain(result);
  expect(stdout).toMatch(/^employer-f,8,\S+,good$/m);
  expect(stderr).toMatch(/It is kept as employer-f.sealed.*\nerror: .*no certificate that this machine trusts/);
});

test("the manual's survey takes sixty, with a correction, a latecomer and a mailbox that is killed", async (context) => {
  const { sh, url } = await manual();
  const [init, start, inviting, , closing] = sh;
  const desk = new Desk(context);
  const run = async (script) => succeeded(await desk.bash(`set -e; URL=${url}\n${script}`));
  const names = Array.from({ length: 60 }, (_, firm) => `firm-${firm}`);
  const payOf = (firm) => 30_000 + ((7919 * firm) % 60_000);
  const send = (name, link, pay) => {
    desk.write(`${name}.csv`, `role,salary\nNurse,${pay}\n`);
    const [job, input, out] = ["job.json", `${name}.csv`, `${name}.sealed`].map((path) => desk.path(path));
    return library.seal({ job, input, out, invitation: link, send: true });
  };

  await run(init);
  const [, collect, ...participants] = start.split("\n");
  const startMailbox = () => listening(desk.start(/collect .*(?= --contact)/.exec(collect)[0]));
  const mailbox = await startMailbox();
  const waiting = run(`${participants.join("\n")}wait`);
  desk.write("roster.csv", ["name", ...names.slice(0, -1), ""].join("\n"));
  await run(inviting);
  const links = linksIn(desk, "invitations.csv");
  await send(names[0], links[names[0]], 899_999);
  for (let firm = 1; firm < 30; firm++) await send(names[firm], links[names[firm]], payOf(firm));

  await mailbox.stop();
  await expect(send(names[30], links[names[30]], payOf(30))).rejects.toMatchObject({ exitCode: 3 });
  expect(desk.list()).toContain("firm-30.sealed");
  await startMailbox();
  desk.write("roster.csv", `${desk.read("invitations.csv")}${names[59]},\n`);
  await run(inviting);
  const more = linksIn(desk, "invitations.csv");
  expect(more).toMatchObject(links);
  await Promise.all(
    [...names.keys()]
      .filter((firm) => firm === 0 || firm >= 30)
      .map((firm) => send(names[firm], more[names[firm]], payOf(firm))),
  );

  await run(closing.slice(0, closing.indexOf("wait")));
  await expect(send(names[1], links[names[1]], 10_000)).rejects.toThrow("has closed");
  await waiting;
  const sorted = names.map((_, firm) => payOf(firm)).sort((a, b) => a - b);
  expect(desk.read("result.csv")).toBe(`role,quantile,salary\nNurse,0.5,${sorted[29]}\n`);
});

test("ranks come back by the link, through a proxy that sees no cell and no link's secret", async (context) => {
  const survey = await invitingSurvey(context, { column: ["pay:text(12)"], ranks: true });
  const seen = [];
  const proxy = createServer().on("connect", ({ url }, near) => {
    const far = connect(Number(url.split(":")[1]), "127.0.0.1", () => near.write("HTTP/1.1 200 OK\r\n\r\n"));
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      from
        .on("data", (chunk) => seen.push(chunk))
        .on("error", () => to.destroy())
        .pipe(to);
    }
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  context.onTestFinished(() => void proxy.close());
  const through = `--proxy http://127.0.0.1:${proxy.address().port}`;

  await listening(survey.start(survey.collect));
  survey.write("roster.csv", "name,note\nacme,=1+1\nbolt,\n");
  survey.write("invitations.csv", "");
  chmodSync(survey.path("invitations.csv"), 0o644);
  const inviting = `invite --job job.json --roster roster.csv --url ${survey.url} --key`;
  expectFailure(await survey.run(inviting, "beta.key"), 2, /not the key of the job's inviter, alpha/);
  succeeded(await survey.run(inviting, "alpha.key"));
  expect(statSync(survey.path("invitations.csv")).mode & 0o777).toBe(0o600);
  expect(survey.read("invitations.csv")).toMatch(/^name,note,link\nacme,"?'=1\+1"?,http/);
  const links = linksIn(survey, "invitations.csv");
  const parties = ["alpha", "beta"].map((name) =>
    survey.start(`party --job job.json --key ${name}.key --sealed ${survey.url} ${through}`),
  );
  const ended = [...parties, survey.join("orchestrator", `--mailbox ${survey.url}`)].map((running) => running.ended);

  for (const [name, cells] of Object.entries({ acme: "secret-zz\nsecret-aa", bolt: "secret-mm" })) {
    survey.write(`${name}.csv`, `pay\n${cells}\n`);
    succeeded(await survey.run(`seal --job job.json --input ${name}.csv --send ${through} --invitation`, links[name]));
  }
  const open = () => survey.run(`open --receipt acme.receipt ${through} --invitation`, links.acme);
  expectFailure(await open(), 2, /no reply for you yet/);
  succeeded(await survey.run("inbox --job job.json --sealed inbox --close"));
  (await Promise.all(ended)).forEach(succeeded);
  expect(succeeded(await open())).toBe("line,pay,rank\n2,secret-zz,3\n3,secret-aa,1\n");

  const traffic = Buffer.concat(seen);
  for (const route of ["PUT /api/1/file", "GET /api/1/files", "PUT /api/1/replies", "GET /api/1/reply"]) {
    expect(traffic.includes(route), route).toBe(true);
  }
  // Base64 hides a text, so each field of a request's signature is searched as bytes too.
  const fields = Array.from(traffic.toString("latin1").matchAll(/Blindsort-Signature: (\S+)/g), ([, header]) =>
    header.split("."),
  );
  const everything = Buffer.concat([traffic, ...fields.flat().map((field) => Buffer.from(field, "base64url"))]);
  const body = links.acme.split("#")[1].split(".")[1];
  const { signingKey, pass } = readLink(survey.job, links.acme);
  const secrets = ["secret-", body.slice(6, 26), Buffer.from(body, "base64url").subarray(4, 20), signingKey];
  expect([pass, ...secrets].map((bytes) => everything.includes(bytes))).toEqual([true, false, false, false, false]);
});

test("a thousand send, fifty at once, within 200 MB, and kill -9 loses no file that was received", async (context) => {
  const survey = await invitingSurvey(context);
  const queue = [];
  for (let firm = 0; firm < 1200; firm++) queue.push(await contributor(survey, `firm ${firm}`, 20));
  const mailbox = await listening(survey.start(survey.collect));
  const received = [];
  let peakKiB = Number.NaN;
  const sender = async () => {
    for (let next = queue.pop(); next; next = queue.pop()) {
      await (await fetch(survey.url)).arrayBuffer();
      await next.send();
      if (received.push(next) !== 1000) continue;
      peakKiB = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${mailbox.child.pid}/status`, "utf8"))[1]);
      mailbox.stop();
    }
  };
  await Promise.allSettled(Array.from({ length: 50 }, sender));
  await context.annotate(`The mailbox's peak was ${Math.round((1024 * peakKiB) / 1e6)} MB.`);
  expect(1024 * peakKiB).toBeLessThan(200e6);

  await mailbox.ended;
  const stored = survey
    .list("inbox")
    .filter((name) => name !== ".mailbox")
    .map((path) => {
      return shortDigest(readLabel(survey.job, { path, bytes: readFileSync(survey.path(`inbox/${path}`)) }).digest);
    });
  expect(received.filter(({ digest }) => !stored.includes(digest))).toEqual([]);
});

test("on a full disk it says so, and keeps the file that it has", async (context) => {
  const survey = await invitingSurvey(context);
  const onSmallDisk = `mount -t tmpfs -o size=64k none inbox && exec "$NODE" "$COMMAND" ${survey.collect}`;
  survey.bash(`exec unshare --map-root-user --mount bash -c '${onSmallDisk}'`);
  const [small, large, other] = await Promise.all(
    [
      ["acme", 2],
      ["acme", 100_000],
      ["bolt", 2],
    ].map((terms) => contributor(survey, ...terms)),
  );
  await vi.waitFor(small.send, 30_000);
  await expect(large.send()).rejects.toMatchObject({ fault: "full" });
  expect((await small.client.standing()).file.digest).toBe(small.digest);
  await other.send();
});

test("--closes takes only a real time, and a contact stays text", async (context) => {
  const survey = await invitingSurvey(context);
  expectFailure(await survey.run(`${survey.collect} --closes 2027-02-30`), 2, /Write it as 2027-03-31/);
  const mailbox = survey.start(`${survey.collect} --closes 2999-03-31T17:00+02:00 --contact`, "</script><b>Ann");
  await mailbox.says("It closes at 2999-03-31T15:00:00.000Z");
  const page = await (await fetch(survey.url)).text();
  expect([page.includes("<b>Ann"), page.includes("\\u003cb>Ann")]).toEqual([false, true]);
  mailbox.child.kill("SIGTERM");
  expect((await mailbox.ended).code).toBe(130);
});
