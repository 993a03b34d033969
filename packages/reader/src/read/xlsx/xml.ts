/// <reference path="../untyped.d.ts" />
import { latin1Of } from "@blindsort/columns";
import { Parser } from "saxen";
import { type Decoder, openDecoder } from "../decoders.ts";
import { LIMITS, OverLimit } from "../limits.ts";

export type Attributes = Record<string, string | undefined>;

/** Elements are named without their prefix. Attributes still hold their entities. */
export interface Visitor {
  open(name: string, attributes: () => Attributes): void;
  /** `text` is what stands between the element's last tag and its end. */
  close?(name: string, text: string): void;
  /** Asked now and then, to end the walk early. */
  isDone?(): boolean;
}

const PIECE_BYTES = 2 ** 17;
const MOST_DEPTH = 1000;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** saxen's own decoder cuts characters above U+FFFF to 16 bits. */
export function withoutEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x[\da-fA-F]+|\d+)|(amp|lt|gt|quot|apos));/g, (_, code?: string, name = "") =>
    code === undefined ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

/** Throws if the XML is not well formed. Extensions are passed over, for their fallback (ECMA-376, part 3). */
export function walkXml(bytes: Uint8Array, visitor: Visitor): void {
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  const parser = new Parser();
  let text = "";
  let depth = 0;
  let extensionDepth = MOST_DEPTH;
  let sinceTag = 0;
  parser.on("openTag", (prefixed, attributes) => {
    const name = local(prefixed);
    text = "";
    sinceTag = 0;
    if (++depth === MOST_DEPTH) throw new Error("The elements nest too deeply");
    if (name === "Choice" || name === "extLst") extensionDepth = Math.min(extensionDepth, depth);
    if (depth < extensionDepth) visitor.open(name, attributes);
  });
  parser.on("closeTag", (name) => {
    if (depth < extensionDepth) visitor.close?.(local(name), text);
    if (depth-- === extensionDepth) extensionDepth = MOST_DEPTH;
  });
  parser.on("text", (part) => {
    text += withoutEntities(part);
  });
  parser.on("cdata", (part) => {
    text += part;
  });
  // saxen drops an attribute that it cannot read. None that matters has a name outside ASCII.
  parser.on("warn", ({ message }) => {
    if (!/attribute name|outside of root/.test(message)) throw new Error(message);
  });

  const decode = decoderOf(bytes);
  let held = "";
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    const more = at + PIECE_BYTES < bytes.length;
    const piece = decode(bytes.subarray(at, at + PIECE_BYTES), more);
    sinceTag += PIECE_BYTES;
    if (sinceTag > LIMITS.line) throw new OverLimit("line");
    // No tag holds a "<", so none is cut in two.
    const cut = more ? piece.lastIndexOf("<") : piece.length;
    if (cut >= 0) parser.write(tidy(held + piece.slice(0, cut)));
    held = cut >= 0 ? piece.slice(cut) : held + piece;
    if (visitor.isDone?.()) return;
  }
  parser.end();
}

/** XML reads CR LF as LF, and allows spaces around an attribute's "=", which saxen does not. */
function tidy(xml: string): string {
  const tighten = (tag: string): string =>
    tag.startsWith("<!")
      ? tag
      : tag.replace(/"[^"]*"|'[^']*'|[^"']+/g, (part) => (/^["']/.test(part) ? part : tightName(part)));
  const tightName = (part: string): string => part.replace(/\s+/g, " ").replace(/ ?= ?/, "=");
  const tags = /<!\[CDATA\[.*?(?:\]\]>|$)|<(?:[^<>"']|"[^<"]*"|'[^<']*')*>/gs;
  return (/\s=|=\s/.test(xml) ? xml.replace(tags, tighten) : xml).replaceAll("\r\n", "\n");
}

/** The first bytes show UTF-16. Some writers declare it for a part that they then save in UTF-8. */
function decoderOf(bytes: Uint8Array): Decoder {
  const start = latin1Of(bytes.subarray(0, 256));
  const declared = /^<\?xml[^>]*\sencoding\s*=\s*["'](?!utf|(?:us-)?ascii)([^"']+)/i.exec(start)?.[1];
  const codePage = declared && openDecoder(declared, bytes);
  if (codePage) return codePage;
  const order = bytes[0] === 0xff || bytes[1] === 0 ? "16le" : bytes[0] === 0xfe || bytes[0] === 0 ? "16be" : "8";
  const unicode = new TextDecoder(`utf-${order}`, { fatal: true });
  return (piece, stream) => unicode.decode(piece, { stream });
}
