// A mailbox on loopback, in this process.

import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { loadContributions, secretOf } from "@blindsort/party";
import { MailboxClient, ROUTES, SIGNATURE_HEADER, shortDigest } from "@blindsort/sealed";
import { generateIdentity } from "@blindsort/transport";
import { expect, test, vi } from "vitest";
import { pack } from "../../sealed/src/container.ts";
import { signRequest } from "../../sealed/src/mailbox/requests.ts";
import { closeMailbox, openInbox, RemoteMailbox } from "../src/index.ts";
import { carrier } from "../src/mailbox/reach.ts";
import { MAX_BODY_BYTES } from "../src/mailbox/routes.ts";
import { MOST_STRANGERS, serveMailbox } from "../src/mailbox/serve.ts";
import { IDENTITIES, Survey } from "./survey.ts";

const PATIENCE_MS = 30_000;

class Post extends Survey {
  /** Every request of a client, as it went out. */
  requests = [];
  #mailbox;

  static async open(context, options = {}) {
    const post = new Post(context, {}, { inviter: "alpha" });
    context.onTestFinished(() => post.stop());
    await post.start(options);
    return post;
  }

  async start(options = {}) {
    const { job, folder, port = 0 } = this;
    const terms = { job, folder, host: "127.0.0.1", port, page: "<p>Page", contact: "Ann", onNotice() {} };
    this.#mailbox = await serveMailbox({ ...terms, ...options });
    this.port = this.#mailbox.port;
    this.address = `http://127.0.0.1:${this.port}/`;
  }

  async stop() {
    await this.#mailbox?.stop();
    this.#mailbox = undefined;
  }

  client(who) {
    const carry = carrier({});
    return new MailboxClient(this.job, this.address, who, (url, init) => {
      this.requests.push([url, init]);
      return carry(url, init);
    });
  }

  remote(party, onNotice = undefined) {
    return new RemoteMailbox(this.address, { job: this.job, identity: IDENTITIES[party], waitSeconds: 5, onNotice });
  }

  async send(name, pays = [1]) {
    const invitation = this.invite(name);
    const sealed = await this.seal(invitation, pays);
    await this.client(invitation).send(sealed);
    return sealed;
  }

  stored(name) {
    return Uint8Array.from(readFileSync(this.path(`inbox/${name}.sealed`)));
  }

  drafts() {
    return this.list("inbox/.mailbox").filter((name) => name.endsWith(".tmp"));
  }

  /** An upload whose body the test writes itself. */
  async begin(invitation, bytes, headers = {}) {
    await this.client(invitation).standing();
    const time = Number.parseInt(this.requests.at(-1)[1].headers[SIGNATURE_HEADER], 10) + 1;
    const signature = signRequest(this.job, invitation, "send", time, bytes);
    const upload = request(this.address + ROUTES.send.path, {
      method: "PUT",
      headers: { [SIGNATURE_HEADER]: signature, ...headers },
    });
    upload.on("error", () => {}).flushHeaders();
    return { upload, status: once(upload, "response").then(([{ statusCode }]) => statusCode) };
  }

  /** An upload that the mailbox has taken up, and whose `bytes` are still to be written. */
  async stall(name) {
    const invitation = this.invite(name);
    const { bytes } = await this.seal(invitation);
    const begun = await this.begin(invitation, bytes);
    await vi.waitUntil(() => this.drafts().length > 0, PATIENCE_MS);
    return { invitation, bytes, ...begun };
  }
}

const fault = (promise) =>
  promise.then(
    () => "none",
    (error) => error.fault,
  );

test("it keeps each contributor's latest file, through a restart, and hands all to a party", async (context) => {
  const post = await Post.open(context);
  await post.send("acme");
  const [corrected, odd] = [await post.send("ACME", [1, 2]), await post.send("a/../../b")];
  post.write("inbox/.mailbox/.blindsort-left.tmp", "");
  await post.stop();
  await post.start();
  expect([post.list("inbox"), post.drafts()]).toEqual([[".mailbox", "a%2F..%2F..%2Fb.sealed", "acme.sealed"], []]);
  expect(await post.client(post.invite("Acme")).standing()).toMatchObject({
    closed: false,
    contact: "Ann",
    file: { rows: 2, digest: shortDigest(corrected.digest) },
  });
  expect((await post.client(post.invite("bolt")).standing()).file).toBeUndefined();
  const held = await post.remote(1).withFiles((files) => loadContributions(post.job, IDENTITIES[1], files));
  expect(held.map(({ digest }) => digest)).toEqual([corrected.digest, odd.digest]);
});

test("it refuses a forged file, and one under another's name", async (context) => {
  const post = await Post.open(context);
  const [acme, bolt] = [post.invite("acme"), post.invite("bolt")];
  const sealed = await post.seal(acme);
  expect(await fault(post.client({ ...bolt, name: "acme" }).ask("send", sealed.bytes))).toBe("stranger");
  expect(await fault(post.client(bolt).send(sealed))).toBe("badFile");
  expect(await fault(post.client(bolt).send(await post.seal({ ...acme, name: "bolt" })))).toBe("badFile");
  const { upload, status } = await post.begin(acme, (await post.seal(acme)).bytes);
  upload.end(sealed.bytes);
  expect([await status, post.list("inbox"), post.drafts()]).toEqual([400, [".mailbox"], []]);
});

test("no request works twice, even after a restart", async (context) => {
  const post = await Post.open(context);
  await post.send("acme");
  const latest = await post.send("acme", [2]);
  await (await post.client({ signingKey: secretOf(IDENTITIES[0]) }).ask("files")).arrayBuffer();
  for (const _ of ["before", "after"]) {
    for (const [url, init] of post.requests) expect((await carrier({})(url, init)).status).toBe(401);
    await post.stop();
    await post.start();
  }
  expect(post.stored("acme")).toEqual(latest.bytes);
});

test("a slow upload does not replace one that began later", async (context) => {
  const post = await Post.open(context);
  const { bytes, upload, status } = await post.stall("acme");
  const later = await post.send("acme", [2]);
  upload.end(bytes);
  expect([await status, post.stored("acme")]).toEqual([409, later.bytes]);
});

test("a sender whose clock is wrong is still heard", async (context) => {
  const post = await Post.open(context);
  const acme = post.invite("acme");
  for (const days of [-400, 400]) {
    const time = Date.now() + days * 86_400_000;
    vi.spyOn(Date, "now").mockReturnValueOnce(time);
    expect((await post.client(acme).standing()).closed).toBe(false);
    expect(post.requests.at(-2)[1].headers[SIGNATURE_HEADER]).toMatch(`${time}.`);
    vi.restoreAllMocks();
  }
});

test("it refuses too large a body before it is sent, or as soon as it is too large", async (context) => {
  const post = await Post.open(context);
  const acme = post.invite("acme");
  expect(await (await post.begin(acme, undefined, { "Content-Length": MAX_BODY_BYTES + 1 })).status).toBe(413);
  const { upload, status } = await post.begin(acme);
  upload.write(Buffer.alloc(MAX_BODY_BYTES + 1));
  expect([await status, post.drafts()]).toEqual([413, []]);
  expect(await fault(post.client(acme).send({ bytes: new Uint8Array(MAX_BODY_BYTES + 1) }))).toBe("tooLarge");
});

test("one sender has at most four uploads open", async (context) => {
  const post = await Post.open(context);
  const acme = post.invite("acme");
  for (let open = 1; open <= 4; open++) {
    (await post.begin(acme)).status.catch(() => {});
    await vi.waitUntil(() => post.drafts().length === open, PATIENCE_MS);
  }
  expect(await fault(post.send("acme"))).toBe("busy");
  await post.send("bolt");
});

test("idle connections push out each other, and no upload", async (context) => {
  const post = await Post.open(context);
  const { bytes, upload, status } = await post.stall("acme");
  const idle = Array.from({ length: MOST_STRANGERS + 1 }, () =>
    connect(post.port, "127.0.0.1")
      .on("error", () => {})
      .resume(),
  );
  await Promise.any(idle.map((socket) => once(socket, "close")));
  upload.end(bytes);
  expect(await status).toBe(200);
  await post.send("bolt");
  expect(idle.filter(({ closed }) => !closed).length).toBeGreaterThan(MOST_STRANGERS / 2);
});

test("only a party gets the files or leaves replies", async (context) => {
  const post = await Post.open(context);
  await post.send("acme");
  const [orchestrator, stranger] = [IDENTITIES[3], await generateIdentity()].map((identity) => ({
    signingKey: secretOf(identity),
  }));
  for (const route of ["files", "replies"]) {
    const faults = [post.invite("acme"), orchestrator, stranger].map((who) => fault(post.client(who).ask(route)));
    expect(await Promise.all(faults)).toEqual(["forbidden", "forbidden", "stranger"]);
  }
  for (const { method, path } of Object.values(ROUTES))
    expect((await fetch(post.address + path, { method })).status).toBe(401);
  for (const path of ["acme.sealed", "inbox/acme.sealed", ".mailbox"])
    expect((await fetch(post.address + path)).status).toBe(404);
  expect(await (await fetch(post.address)).text()).toBe("<p>Page");
});

test("closing from outside stops even an upload that is under way, for good", async (context) => {
  const post = await Post.open(context);
  const { invitation, bytes, upload, status } = await post.stall("acme");
  closeMailbox(post.folder);
  expect(post.drafts()).toEqual([]);
  upload.end(bytes);
  expect(await status).toBe(410);
  await post.stop();
  await post.start({ closes: new Date("2999-01-01") });
  await expect(post.client(invitation).ask("send", bytes)).rejects.toThrow(
    "has closed, and takes no more files. Contact: Ann",
  );
  expect(post.list("inbox")).toEqual([".mailbox"]);
});

test("a party waits through a restart for the closing time, which then outlasts the option", async (context) => {
  const post = await Post.open(context);
  const notices = [];
  const waiting = post.remote(0, (text) => notices.push(text)).waitForClose();
  await vi.waitUntil(() => notices.length === 1, PATIENCE_MS);
  await post.stop();
  await vi.waitUntil(() => notices.length === 2, PATIENCE_MS);
  await post.start({ closes: new Date() });
  await waiting;
  expect(notices.join("\n")).toMatch(/^Waiting .*\n.*cannot be reached.*\n.*answers again.*\n.*has closed\.$/);
  await post.stop();
  await post.start();
  expect(await fault(post.send("late"))).toBe("closed");
});

test("a contributor gets only its own reply, and the copy that two parties agree on", async (context) => {
  const post = await Post.open(context);
  for (const name of ["acme", "bolt"]) await post.send(name);
  const replyOf = (text) => ({
    name: "acme",
    bytes: pack(
      "reply",
      ["", "acme", "", "", text, ""].map((field) => Buffer.from(field)),
    ).bytes,
  });
  for (const [party, text] of ["true", "true", "spoilt"].entries()) await post.remote(party).putBack([replyOf(text)]);
  const [acme, bolt] = ["acme", "bolt"].map((name) => post.client(post.invite(name)));
  expect([(await acme.standing()).hasReply, (await acme.reply()).bytes]).toEqual([true, replyOf("true").bytes]);
  expect([(await bolt.standing()).hasReply, await fault(bolt.reply())]).toEqual([false, "noReply"]);
});

test("a party refuses through the mailbox what it would refuse in the folder", async (context) => {
  const post = await Post.open(context);
  await post.send("acme");
  post.write("inbox/more.zip", "PK\x03\x04");
  const loading = post.remote(1).withFiles((files) => loadContributions(post.job, IDENTITIES[1], files));
  await expect(loading).rejects.toThrow("more.zip is not a sealed file that the mailbox can hand over");
});

test("a party that hangs up in the middle of the files harms nobody", async (context) => {
  const post = await Post.open(context);
  post.write("inbox/large.sealed", Buffer.alloc(2 ** 24));
  const { body } = await post.client({ signingKey: secretOf(IDENTITIES[0]) }).ask("files");
  const reader = body.getReader();
  await reader.read();
  await reader.cancel();
  const sizes = await post.remote(1).withFiles(async (files) => {
    for await (const { bytes } of files) return bytes.length;
  });
  expect(sizes).toBe(2 ** 24);
});

test("a file that cannot be stored is not called received", async (context) => {
  const post = await Post.open(context);
  const first = await post.send("acme");
  rmSync(post.path("inbox/.mailbox"), { recursive: true });
  expect([await fault(post.send("acme", [2])), post.stored("acme")]).toEqual(["full", first.bytes]);
});

test("a party that could not record the run says so before it waits", async (context) => {
  const post = await Post.open(context);
  post.write("alpha.key.runs", "");
  const opening = openInbox(
    { job: post.job, identity: IDENTITIES[0] },
    { key: post.path("alpha.key"), sealed: post.address },
  );
  await expect(opening).rejects.toThrow("alpha.key.runs cannot be written");
});

test("it does not start on another job's folder", async (context) => {
  const post = await Post.open(context);
  await post.send("acme");
  await post.stop();
  await expect(post.start({ job: { ...post.job, title: "Next year" } })).rejects.toThrow("sealed files of another job");
});
