import { expect, test } from "vitest";
import { load, refusal } from "./fixtures.ts";
import { book, row, SHEET, sheetXml } from "./raw-workbook.ts";

const values = async (file: Buffer) => (await load([file])).rows.flat();
const strings = (...texts: string[]) => `<sst>${texts.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`;

test("spaces around an attribute's = are legal, and those in text stay", async () => {
  const parts = { "xl/sharedStrings.xml": strings("x", "a = b", "Ann", '<![CDATA[<c t = "s">]]>') };
  const rows = [
    row("v"),
    row('<c t = "s"><v>2</v></c>'),
    row("<c\nt=\n's'><v>1</v></c>"),
    row('<c t ="s"><v>3</v></c>'),
  ];
  expect(await values(book(rows, { parts }))).toEqual(["Ann", "a = b", '<c t = "s">']);
});

test.each(["<c t=s>", '<c s="0"t="s">', '<c t="n" t="s">'])(
  "an unreadable attribute is not dropped: %s",
  async (tag) => {
    expect(await refusal(load([book([row("v"), row(`${tag}<v>0</v></c>`)])]))).toContain("is damaged");
  },
);

test("of alternate content, only the fallback counts", async () => {
  const either = (choice: string, fallback: string) =>
    `<mc:AlternateContent><mc:Choice Requires="x">${choice}</mc:Choice><mc:Fallback>${fallback}</mc:Fallback></mc:AlternateContent>`;
  const date = '<xf numFmtId="14"/>';
  const parts = {
    "xl/styles.xml": `<styleSheet><cellXfs><xf/>${either(date, date)}<xf/></cellXfs></styleSheet>`,
    "xl/sharedStrings.xml": `<sst><si>${either("<t>new</t>", "<t>v</t>")}</si></sst>`,
  };
  const { names, rows } = await load([book([row('<c t="s"><v>0</v></c>'), row([45000, 2])], { parts })]);
  expect([names, rows]).toEqual([["v"], [["45000"]]]);
});

test.each([
  ["ISO-8859-1", "latin1"],
  ["windows-1252", "latin1"],
  ["UTF-16", "utf16le"],
  ["UTF-16", "utf8"],
] as const)("a part that declares %s is read from %s", async (declared, encoding) => {
  const xml = `<?xml version="1.0" encoding="${declared}"?>${sheetXml([row("v"), row("José")])}`;
  expect(await values(book([], { parts: { [SHEET]: Buffer.from(xml, encoding) } }))).toEqual(["José"]);
});

test("bytes that are not in the part's encoding are refused", async () => {
  const parts = { [SHEET]: Buffer.from(sheetXml([row("v"), row("José")]), "latin1") };
  expect(await refusal(load([book([], { parts })]))).toContain("is damaged");
});

test("a long part is read whole, wherever its pieces end", async () => {
  const texts = Array.from({ length: 3000 }, (_, at) => `${"é😀".repeat(at % 40)}\n&${at}x`);
  const cell = (text: string) => `<c x="a > b" t = "str"><v>${text.replace("\n&", "\r\n&amp;")}</v></c>`;
  expect(await values(book([row("v"), ...texts.map((text) => row(cell(`a${text}`)))]))).toEqual(
    texts.map((text) => `a${text}`),
  );
});
