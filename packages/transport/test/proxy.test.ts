import dns from "node:dns";
import { once } from "node:events";
import { createServer as createHttpServer } from "node:http";
import { type AddressInfo, connect, createServer, type Server, Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { createServer as createTlsServer } from "node:tls";
import { InputError } from "@blindsort/errors";
import { afterAll, describe, expect, type TestContext, test, vi } from "vitest";
import { checkProxy, generateIdentity, type MeshOptions } from "../src/index.ts";
import { routesTo } from "../src/routes.ts";
import { connectTcp, networkTrouble } from "../src/tcp.ts";
import { failureOf, HOST, World } from "./world.ts";

/** No name leaves this machine: near.test is loopback, dropped.test never gets an answer, and no other exists. */
const lookup = dns.lookup as (...all: unknown[]) => void;
const resolver = vi.spyOn(dns, "lookup").mockImplementation(((host: string, ...rest: unknown[]) => {
  if (host === HOST || host === "near.test") lookup(HOST, ...rest);
  else if (host !== "dropped.test") setImmediate(rest.at(-1) as () => void, { code: "ENOTFOUND" });
}) as never);
afterAll(() => resolver.mockRestore());

async function serve(context: TestContext, server: Server): Promise<number> {
  server.on("connection", (socket: Socket) => {
    socket.on("error", () => {});
    context.onTestFinished(() => void socket.destroy());
  });
  await once(server.listen(0, HOST), "listening");
  context.onTestFinished(() => void server.close());
  return (server.address() as AddressInfo).port;
}

/** Takes every host for loopback. It answers with each of `statuses` first, and then with the parts of `consent`. */
async function startProxy(context: TestContext, statuses = [], consent = ["HTTP/1.1 200 OK\r\n\r\n"]) {
  const seen = { targets: [] as string[], passwords: [] as string[], bytes: "" };
  const server = createHttpServer().on("connect", ({ url = "", headers }, near) => {
    seen.targets.push(url);
    seen.passwords.push(Buffer.from(headers["proxy-authorization"]?.slice(6) ?? "", "base64").toString());
    if (statuses.length > 0) return void near.end(`HTTP/1.1 ${statuses.shift()} \u009b2J\r\n\r\n`);
    const far = connect(Number(url.split(":").at(-1)), HOST, async () => {
      for (const part of consent) await sleep(10, near.write(part));
    });
    far.on("error", () => near.destroy());
    near.on("data", (chunk) => {
      seen.bytes += chunk.toString("latin1");
    });
    near.pipe(far).pipe(near);
  });
  return { address: `${HOST}:${await serve(context, server)}`, seen };
}

async function twoWithBetaAt(context: TestContext, host: string): Promise<World> {
  const world = await World.create(context, 2);
  world.members.beta.peer.url = `wss://${host}:${world.members.beta.port}`;
  return world;
}

/** What alpha first says while it waits, long before its wait ends. */
async function firstNotice(world: World, options: Partial<MeshOptions> = {}): Promise<string> {
  const controller = new AbortController();
  const onNotice = (text: string) => controller.abort(new Error(text));
  return (await failureOf(world.join("alpha", { ...options, onNotice, signal: controller.signal }))).message;
}

describe.concurrent("real networks", () => {
  test.for(["alpha", "gamma"])("%s opens no port, and reaches an orchestrator that listens", async (name, context) => {
    const world = await World.create(context, 3);
    world.members.beta.peer.silent = true;
    const hidden = world.members[name];
    hidden.listener?.close();
    hidden.listener = hidden.peer.url = undefined;
    await Promise.all((await world.joinAll()).map((mesh) => mesh.close()));
  });

  test("a proxy gets its password and the host's name, and never sees a message", async (context) => {
    const world = await twoWithBetaAt(context, "far.test");
    const { address, seen } = await startProxy(context, [503]);
    const proxy = `http://ann:p%40ss%2F100%@${address}`;
    const [alpha, beta] = await Promise.all([world.join("alpha", { proxy }), world.join("beta")]);
    alpha.link("beta").send(Buffer.from("a salary"));
    expect(Buffer.from(await beta.link("alpha").receive(8)).toString()).toBe("a salary");
    await Promise.all([alpha.close(), beta.close()]);
    expect(seen.targets).toEqual(Array(2).fill(`far.test:${world.members.beta.port}`));
    expect(seen.passwords[1]).toBe("ann:p@ss/100%");
    expect(seen.bytes).toContain("far.test");
    expect(seen.bytes).not.toMatch(/a salary|websocket/i);
  });

  test.for(["far.test", "dropped.test"])("HTTPS_PROXY carries a call to %s", async (host, context) => {
    const world = await twoWithBetaAt(context, host);
    const { address, seen } = await startProxy(context, [503, 503]);
    const meshes = await world.joinAll({ environment: { HTTPS_PROXY: address }, waitSeconds: 8 });
    await Promise.all(meshes.map((mesh) => mesh.close()));
    expect(seen.targets).toHaveLength(3);
  });

  test.for([
    ["HTTP/1.1 200 OK\r\nContent-Length: 10\r\nTransfer-Encoding: chunked\r\n\r\n"],
    ["HTTP/1.1 100 Continue\r\n\r\n", "HTTP/1.1 103 Hints\r\n\r\nHT", "TP/1.1 200 OK\r\n\r", "\n"],
    ["HTTP/1.0 204\nVia: old\n\n"],
  ])("a proxy that starts with %j carries the call", async (consent, context) => {
    const world = await twoWithBetaAt(context, "far.test");
    const { address, seen } = await startProxy(context, [], consent);
    const meshes = await world.joinAll({ proxy: address, waitSeconds: 8 });
    await Promise.all(meshes.map((mesh) => mesh.close()));
    expect(seen.targets).toHaveLength(1);
  });

  test.for([
    ["another protocol", "SSH-2.0-x\r\n"],
    ["interim answers without end", "HTTP/1.1 100 Continue\r\n\r\n".repeat(10_000)],
  ])("%s is no proxy", async ([, answer], context) => {
    const port = await serve(
      context,
      createServer((socket) => socket.write(answer)),
    );
    const notice = await firstNotice(await twoWithBetaAt(context, "far.test"), { proxy: `${HOST}:${port}` });
    expect(notice).toContain("not an HTTP proxy");
  });

  test("when both routes reach a slow peer, one link is made", async (context) => {
    const world = await twoWithBetaAt(context, "near.test");
    const { address } = await startProxy(context);
    const relay = await world.relay("alpha", "beta");
    relay.forward = (chunk, far) => void setTimeout(() => far.write(chunk), 1200);
    world.members.beta.peer.url = relay.peers[0].url?.replace(HOST, "near.test");
    const meshes = await Promise.all([
      world.join("alpha", { environment: { https_proxy: address } }),
      world.join("beta"),
    ]);
    await Promise.all(meshes.map((mesh) => mesh.close()));
  });

  test.for([
    ["far.test", /no such host/],
    ["dropped.test", /nothing answers at wss:..dropped.test/],
  ] as const)("a call to %s says why it fails", async ([host, why], context) => {
    expect(await firstNotice(await twoWithBetaAt(context, host))).toMatch(why);
  });

  test("a peer that is still reading its rows is not blamed on a firewall", async (context) => {
    expect(await firstNotice(await World.create(context, 2))).toContain("takes the call but is not ready");
  });

  test("a refused call says so, and so does a proxy that is down or unusable", async (context) => {
    const world = await World.create(context, 2);
    // The port of an open connection stays taken, and nothing listens on it.
    const placeholder = connect(await serve(context, createServer()), HOST).on("error", () => {});
    await once(placeholder, "connect");
    world.members.beta.peer.url = `wss://near.test:${placeholder.localPort}`;
    const [down, unusable] = await Promise.all([
      firstNotice(world, { environment: { HTTPS_PROXY: `ann:secret@${HOST}:${placeholder.localPort}` } }),
      firstNotice(world, { environment: { ALL_PROXY: `socks5://ann:secret@${HOST}` } }),
    ]);
    expect(down).toMatch(/^Still waiting for beta: wss:.* refuses connections.* Through .* the proxy refuses/);
    expect(unusable).toContain("the proxy in ALL_PROXY, its address is not");
    expect(unusable).toContain("%5C for \\");
    expect(down + unusable).not.toContain("secret");
  });

  test.for([
    [407, /407 Proxy Authentication Required. Give the right user/],
    [
      '407 No\r\nProxy-Authenticate: NTLM\r\nproxy-authenticate: Negotiate, Basic realm="a"\r\nX:',
      /Give the right user/,
    ],
    ["407 No\r\nProxy-Authenticate: NTLM\r\nProxy-Authenticate: Negotiate\r\nX:", /only logins such as NTLM.*relay/],
    ['407 No\r\nProxy-Authenticate: Digest realm="a, Basic b", basic = 1\r\nX:', /takes no Basic password/],
    [403, /403 Forbidden. Have the proxy allow/],
  ] as const)("a proxy's %j is told, without the password, and not asked for again", async ([status, why], context) => {
    const { address, seen } = await startProxy(context, [status]);
    const notice = await firstNotice(await twoWithBetaAt(context, "far.test"), { proxy: `ann:secret@${address}` });
    expect(notice).toMatch(why);
    expect(notice).not.toMatch(/secret|2J/);
    expect(seen.targets).toHaveLength(1);
  });

  test("an https proxy that cannot prove its name is sent no password", async (context) => {
    const { privateKey: key, certificate: cert } = await generateIdentity();
    const heard = vi.fn();
    const server = createTlsServer({ key, cert }, (tls) => tls.on("data", heard).on("error", () => {}));
    const proxy = `https://ann:secret@near.test:${await serve(context, server)}`;
    expect(await firstNotice(await twoWithBetaAt(context, "far.test"), { proxy })).toContain("TLS with the proxy");
    expect(heard).not.toHaveBeenCalled();
  });
});

test.for([
  ["beta.test", "", true],
  ["localhost", "", false],
  ["127.0.0.2", "", false],
  ["[::1]", "", false],
  ["beta.test", "*", false],
  ["a.beta.test", "other.test, Beta.test", false],
  ["a.beta.test", "*.beta.test", false],
  ["alphabeta.test", "beta.test,", true],
  ["beta.test", "beta.test:7001", false],
  ["beta.test", "beta.test:443", true],
  ["192.0.2.7", "192.0.2.0/24", false],
  ["192.0.2.7", "192.0.2.0/30,2.7,192.0.2.0/99", true],
  ["[2001:db8::7]", "2001:db8::/32", false],
  ["[2001:db8::7]", "[2001:db8::7]:7001", false],
] as const)("for %s under NO_PROXY=%s, HTTPS_PROXY is a fallback: %s", ([host, NO_PROXY, used]) => {
  const routes = routesTo(new URL(`wss://${host}:7001`), { environment: { HTTPS_PROXY: "proxy.test:3128", NO_PROXY } });
  expect(routes.map(({ proxy }) => proxy)).toEqual(used ? [undefined, "http://proxy.test:3128"] : [undefined]);
});

test.for(["socks5://ann:secret@proxy.test", "http://ann:12/secret@proxy.test", "http://ann:secret", ""])(
  "the proxy %s is refused without being quoted",
  (text) => {
    expect(() => checkProxy(text)).toThrow(InputError);
    expect(() => checkProxy(text)).not.toThrow(/secret/);
  },
);

test.for([
  [{ ALL_PROXY: "all.test:1" }, "http://all.test:1"],
  [{ all_proxy: "all.test:1", HTTPS_PROXY: " " }, "http://all.test:1"],
  [{ all_proxy: "all.test:1", HTTPS_PROXY: "https.test:1" }, "http://https.test:1"],
  [{ ALL_PROXY: "all.test:1", NO_PROXY: "beta.test" }, undefined],
])("under %j the fallback is %s", ([environment, proxy]) => {
  expect(routesTo(new URL("wss://beta.test"), { environment })[1]?.proxy).toBe(proxy);
});

test("a user with a domain is told how to write the backslash", () => {
  expect(() => checkProxy("http://CORP\\ann:secret@proxy.test:3128")).toThrow("%5C for \\");
  expect(checkProxy("http://CORP%5Cann:secret@proxy.test:3128").host).toBe("proxy.test:3128");
});

test("of a host's two addresses, the first gets longer than a round trip across the world", () => {
  const spy = vi.spyOn(Socket.prototype, "connect").mockReturnThis();
  connectTcp(new URL("wss://far.test"));
  const [[options]] = spy.mock.calls[0] as never as [[{ autoSelectFamilyAttemptTimeout: number }]];
  spy.mockRestore();
  expect(options.autoSelectFamilyAttemptTimeout).toBeGreaterThan(1000);
  expect(networkTrouble(new AggregateError([{ code: "ENETUNREACH" }, { code: "ECONNREFUSED" }]))).toBe("refused");
});
