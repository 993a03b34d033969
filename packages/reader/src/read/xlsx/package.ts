// The parts of a workbook, found by their relationships (ECMA-376, part 2).

import { notATable } from "../file-format.ts";
import { withinLimit } from "../limits.ts";
import type { NumberFormat } from "../records.ts";
import { formatOf } from "./number-format.ts";
import { type Attributes, walkXml, withoutEntities } from "./xml.ts";
import { openZip, type Unzip } from "./zip.ts";

/** What the cells of all sheets refer to. */
export interface Book {
  strings: string[];
  /** By a cell's style. */
  formats: NumberFormat[];
  is1904: boolean;
  /** The program that wrote the file asks that every formula be calculated when it is opened. */
  awaitsCalculation: boolean;
}

/** A worksheet, or without `xml` a chart on a tab of its own. */
export interface Tab {
  name: string;
  hidden: boolean;
  xml?: () => Uint8Array;
}

interface Link {
  id: string | undefined;
  /** The last word of the type, which the strict and the transitional format share. */
  kind: string | undefined;
  path: string;
}

export function openPackage(bytes: Uint8Array, name: string): { book: Book; tabs: Tab[] } {
  const unzip = openZip(bytes);
  const main = linksOf(unzip, "").find(({ kind }) => kind === "officeDocument")?.path ?? "xl/workbook.xml";
  const elements = elementsOf(main.endsWith(".bin") ? undefined : unzip(main));
  if (!elements.has("workbook")) throw notATable(name, "a ZIP archive, or a workbook in another format than .xlsx");
  const links = linksOf(unzip, main);
  withinLimit("sheets", elements.get("sheet")?.length ?? 0);
  const part = (kind: string): Uint8Array | undefined =>
    unzip(links.find((link) => link.kind === kind)?.path ?? resolve(main, `${kind}.xml`));
  const isSet = (element: string, flag: string): boolean => /^(?:1|true)$/.test(elements.get(element)?.[0][flag] ?? "");

  const tabs = (elements.get("sheet") ?? []).map((sheet): Tab => {
    const id = Object.entries(sheet).find(([key]) => key.endsWith(":id"))?.[1];
    const link = links.find((one) => one.id === id);
    const hidden = /hidden/i.test(sheet.state ?? "");
    let content: Uint8Array | undefined;
    const xml = (): Uint8Array => {
      content ??= link && unzip(link.path);
      if (content === undefined) throw new Error("A sheet is missing");
      return content;
    };
    const hasCells = link === undefined ? !hidden : link.kind === "worksheet";
    return { name: withoutEntities(sheet.name ?? ""), hidden, xml: hasCells ? xml : undefined };
  });
  const book: Book = {
    strings: readStrings(part("sharedStrings")),
    formats: readFormats(part("styles")),
    is1904: isSet("workbookPr", "date1904"),
    awaitsCalculation: isSet("calcPr", "fullCalcOnLoad"),
  };
  return { book, tabs };
}

function elementsOf(xml: Uint8Array | undefined): Map<string, Attributes[]> {
  const elements = new Map<string, Attributes[]>();
  const open = (name: string, attributes: () => Attributes): void => {
    if (!/^(?:workbook|workbookPr|calcPr|sheet|Relationship)$/.test(name)) return;
    const alike = elements.get(name) ?? [];
    // A sheet may come with a few other parts.
    withinLimit("sheets", alike.push(attributes()) / 10);
    elements.set(name, alike);
  };
  if (xml !== undefined) walkXml(xml, { open });
  return elements;
}

function resolve(from: string, target: string): string {
  const path = target.startsWith("/") ? [] : from.split("/").slice(0, -1);
  for (const step of target.split(/[\\/]/)) {
    if (step === "..") path.pop();
    else if (step !== "." && step !== "") path.push(step);
  }
  return path.join("/");
}

function linksOf(unzip: Unzip, part: string): Link[] {
  const xml = unzip(resolve(part, `_rels/${part.split("/").at(-1)}.rels`));
  return (elementsOf(xml).get("Relationship") ?? []).map(({ Id, Type, Target }) => ({
    id: Id,
    kind: Type?.split("/").at(-1),
    path: resolve(part, withoutEntities(Target ?? "")),
  }));
}

/** Gathers a string from its runs, without the reading aids that East Asian text carries. */
export class RichText {
  private text = "";
  private before = "";

  open(name: string): void {
    if (name === "rPh") this.before = this.text;
  }

  close(name: string, text: string): void {
    if (name === "t") this.text += text;
    else if (name === "rPh") this.text = this.before;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return cellText(text);
  }
}

/** Characters that XML cannot hold are written as _x000D_. */
export function cellText(stored: string): string {
  return stored.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number(`0x${code}`))).trim();
}

function readStrings(xml: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  if (xml === undefined) return strings;
  walkXml(xml, {
    open: (name) => rich.open(name),
    close: (name, text) => (name === "si" ? withinLimit("values", strings.push(rich.take())) : rich.close(name, text)),
  });
  return strings;
}

function readFormats(xml: Uint8Array | undefined): NumberFormat[] {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let list = "";
  if (xml === undefined) return [];
  walkXml(xml, {
    open(name, attributes) {
      if (/^(?:numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) list = name;
      else if (name === "xf" && list === "cellXfs") withinLimit("values", ids.push(Number(attributes().numFmtId ?? 0)));
      else if (name === "numFmt" && list === "numFmts") {
        codes.set(Number(attributes().numFmtId), withoutEntities(attributes().formatCode ?? ""));
      }
    },
  });
  const formats = new Map(Array.from(new Set(ids), (id) => [id, formatOf(id, codes.get(id))]));
  return ids.flatMap((id) => formats.get(id) ?? []);
}
