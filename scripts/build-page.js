// Makes dist/page.html: the contributors' page with its script, style and licences, and a slot for the job.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFile, writeFile } from "node:fs/promises";
import { build } from "esbuild";
import { inRoot, root } from "./checkout.js";
import { licenceNotices } from "./notices.js";

/** @returns {Promise<import("esbuild").Metafile>} What went into the page. */
export async function buildPage() {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: ["packages/page/src/main.tsx", "packages/page/src/page.css"],
    outdir: "dist",
    tsconfig: "tsconfig.browser.json",
    bundle: true,
    minify: true,
    target: "es2022",
    legalComments: "none",
    write: false,
    metafile: true,
    logLevel: "warning",
  });
  const [script, style] = [".js", ".css"].map((end) => outputFiles.find(({ path }) => path.endsWith(end))?.text ?? "");
  const own = `blindsort\n\n${await readFile(inRoot("LICENSE"), "utf8")}`;
  const licences = `${own}\n${licenceNotices(metafile, "This page contains")}`;
  // In a script, "<!--" and then "<script" would make the browser pass over the end tag.
  assert(!/<\/?script/i.test(script) && !/--!?>/.test(licences), "The page's script or licences would break its HTML.");

  /** @param {string} name */
  const data = (name) => `<script id="${name}" type="application/json"><!--slot:${name}--></script>\n`;
  /** @type {Record<string, string>} */
  const slots = {
    policy: policyFor(script, style),
    style: `<style>${style}</style>`,
    scripts: `${data("job")}${data("notice")}<script>${script}</script>`,
  };
  const shell = await readFile(inRoot("packages/page/src/page.html"), "utf8");
  const page = shell.replace(/<!--slot:(policy|style|scripts)-->/g, (_, name) => slots[name]);
  await writeFile(inRoot("dist/page.html"), `${page}<!--\n${licences}-->\n`);
  return metafile;
}

/**
 * No source is an address, and only a mailbox's page may connect, to its own.
 * The worker inherits the policy. The icon is empty data, which stops a request for one.
 * @param {string} script
 * @param {string} style
 */
function policyFor(script, style) {
  /** @param {string} text */
  const pin = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  return [
    "default-src 'none'",
    `script-src ${pin(script)}`,
    `style-src ${pin(style)}`,
    "worker-src blob:",
    "img-src data:",
    "connect-src <!--slot:connect-->",
    "form-action 'none'",
    "base-uri 'none'",
  ].join("; ");
}
