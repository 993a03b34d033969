/** The ways to reach an address: directly, or through a proxy. */
import { BlockList, isIP, Socket } from "node:net";
import type { MeshOptions } from "./options.ts";
import { checkProxy, parseProxy, through } from "./proxy.ts";
import { DIRECT, type Route } from "./route.ts";
import { hostOf, portOf } from "./tcp.ts";

/** A variable that is set for other programs may not stop a job that can do without it. */
function unusable(variable: string): Route {
  return {
    proxy: `in ${variable}`,
    open: (_url, { failed }) => new Socket().on("close", () => failed("proxyUnusable")).destroy(),
  };
}

/** The first that is set counts, as in curl. */
const VARIABLES = ["https_proxy", "HTTPS_PROXY", "all_proxy", "ALL_PROXY"];

/** To a proxy these would mean its own machine. */
const LOOPBACK = "localhost 127.0.0.0/8 ::1";

/** In the order in which to try them. */
export function routesTo(url: URL, options: Pick<MeshOptions, "proxy" | "environment">): Route[] {
  const { proxy, environment = process.env } = options;
  if (proxy !== undefined) return [through(checkProxy(proxy))];
  const variable = VARIABLES.find((name) => environment[name]?.trim());
  const exemptions = `${LOOPBACK} ${environment.no_proxy || environment.NO_PROXY || ""}`.toLowerCase().split(/[\s,]+/);
  if (!variable || exemptions.some((entry) => covers(entry, url))) return [DIRECT];
  const parsed = parseProxy(environment[variable]?.trim() ?? "");
  return [DIRECT, parsed ? through(parsed) : unusable(variable)];
}

/** An entry of NO_PROXY is `*`, a domain with all below it, an address or a subnet. It may end in a port. */
function covers(entry: string, url: URL): boolean {
  const [, name = entry, port] = /^\[(.*)\](?::(\d+))?$/.exec(entry) ?? /^([^:]*):(\d+)$/.exec(entry) ?? [];
  if (port && Number(port) !== portOf(url)) return false;
  if (name === "*") return true;
  const host = hostOf(url).replace(/\.$/, "");
  const version = isIP(host);
  if (!version) return `.${host}`.endsWith(`.${name.replace(/^\*?\./, "")}`);
  const [family, width] = version === 4 ? (["ipv4", 32] as const) : (["ipv6", 128] as const);
  const [, address = name, bits = width] = /^(.*)\/(\d+)$/.exec(name) ?? [];
  if (isIP(address) !== version || Number(bits) > width) return false;
  const subnet = new BlockList();
  subnet.addSubnet(address, Number(bits), family);
  return subnet.check(host, family);
}
