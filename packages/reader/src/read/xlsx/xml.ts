/// <reference path="../untyped.d.ts" />
import { Parser } from "saxen";

export type Attributes = Record<string, string | undefined>;

/** Elements are named without their prefix. Attributes still hold their entities. */
export interface Visitor {
  open(name: string, attributes: () => Attributes): void;
  /** `text` is what stands between the element's last tag and its end. */
  close?(name: string, text: string): void;
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** saxen's own decoder cuts characters above U+FFFF to 16 bits. */
export function withoutEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x[\da-fA-F]+|\d+)|(amp|lt|gt|quot|apos));/g, (_, code?: string, name = "") =>
    code === undefined ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

/** Throws if the XML is not well formed. */
export function walkXml(bytes: Uint8Array, visitor: Visitor): void {
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  const parser = new Parser();
  let text = "";
  parser.on("openTag", (name, attributes) => {
    text = "";
    visitor.open(local(name), attributes);
  });
  parser.on("text", (part) => {
    text += withoutEntities(part);
  });
  parser.on("cdata", (part) => {
    text += part;
  });
  parser.on("closeTag", (name) => visitor.close?.(local(name), text));
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  parser.parse(new TextDecoder(encoding).decode(bytes).replaceAll("\r\n", "\n"));
}
