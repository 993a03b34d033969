// Workbooks from raw XML, for what no writer would save.

import { zipSync } from "fflate";

export interface Parts {
  /** After the rows, as merged cells are. */
  after?: string;
  /** Format codes, for the styles from 1 on. */
  formats?: string[];
  /** Other parts by their path, which replace the usual ones. */
  parts?: Record<string, string | Uint8Array>;
}

/** Text, a number, or a number and its style. A string that opens with "<" is the cell's XML. */
type Cell = string | number | [number, number] | null;

function cellXml(cell: Cell): string {
  if (cell === null) return "<c/>";
  if (typeof cell === "string") return cell.startsWith("<") ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  const [value, style = 0] = [cell].flat();
  return `<c s="${style}"><v>${value}</v></c>`;
}

export const row = (...cells: Cell[]): string => `<row>${cells.map(cellXml).join("")}</row>`;
export const hidden = (...cells: Cell[]): string => row(...cells).replace("<row>", '<row hidden="1">');
export const merged = (...ranges: string[]): Parts => ({
  after: `<mergeCells>${ranges.map((range) => `<mergeCell ref="${range}"/>`).join("")}</mergeCells>`,
});
export const sheetXml = (rows: string[], after = ""): string =>
  `<worksheet><sheetData>${rows.join("")}</sheetData>${after}</worksheet>`;
export const SHEET = "xl/sheet.xml";

export function book(rows: string[], { after, formats = [], parts }: Parts = {}): Buffer {
  const codes = formats.map(
    (code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${code.replaceAll('"', "&quot;")}"/>`,
  );
  const styles = formats.map((_, at) => `<xf numFmtId="${164 + at}"/>`);
  const all = {
    "xl/workbook.xml": '<workbook><sheets><sheet name="Data" r:id="r"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="r" Type="/worksheet" Target="sheet.xml"/></Relationships>',
    "xl/styles.xml": `<styleSheet><numFmts>${codes.join("")}</numFmts><cellXfs><xf/>${styles.join("")}</cellXfs></styleSheet>`,
    [SHEET]: sheetXml(rows, after),
    ...parts,
  };
  const entries = Object.entries(all).map(([path, xml]) => [path, Buffer.from(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level: 1 }));
}
