// YAML as texts, lists and maps that know their lines. No value is given a type, so 0420 and 2.10 stay as written.

import { quote } from "@blindsort/columns";
import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isSeq,
  Lexer,
  LineCounter,
  type ParsedNode,
  Parser,
  type YAMLError,
} from "yaml";

/** Five lists of 10,000 choices fit, at one to a line. */
const MAX_TOKENS = 300_000;
/** A study goes four deep. The library would recurse to any depth. */
const MAX_DEPTH = 16;
/** In characters, with each alias written out. */
const MAX_EXPANDED = 2 ** 22;

export type Tree = { line: number } & (
  | { kind: "text"; text: string }
  | { kind: "list"; items: Tree[] }
  | { kind: "map"; entries: Entry[] }
);

export interface Entry {
  key: string;
  line: number;
  value: Tree;
}

/** Its message ends with the remedy, and does not say which file. */
export class LineError extends Error {
  readonly line: number;

  constructor(line: number, message: string) {
    super(message);
    this.line = line;
  }
}

const QUOTE_IT = "Check the indentation, and put a value that holds any of : , [ ] { } # in double quotes.";
const SYNTAX: Partial<Record<YAMLError["code"], string>> = {
  TAB_AS_INDENT: "It is indented with a tab. Use spaces.",
  BAD_DQ_ESCAPE: "A backslash in double quotes starts an escape. Double it, or use single quotes.",
};

export function parseYaml(text: string): Tree {
  const lines = new LineCounter();
  const lineAt = (offset: number): number => Math.max(1, lines.linePos(offset).line);
  // The library's own check for repeated keys takes quadratic time.
  const composer = new Composer({ schema: "failsafe", uniqueKeys: false, merge: false });
  const [document, second] = composer.compose(tokensOf(text, lines), true, text.length);
  // YAML keeps a leading @ for itself, and has no use for it. A study has @owner.
  const fault = document.errors.find(({ code, pos }) => code !== "BAD_SCALAR_START" || text[pos[0]] !== "@");
  if (fault) {
    const problem = SYNTAX[fault.code] ?? `This is not YAML (${fault.message.slice(0, 120)}). ${QUOTE_IT}`;
    throw new LineError(lineAt(fault.pos[0]), problem);
  }
  if (second) throw new LineError(lineAt(second.range[0]), "A second document starts here. Keep one study in a file.");
  return plant(document.contents, lineAt);
}

function tokensOf(text: string, lines: LineCounter): CST.Token[] {
  const parser = new Parser(lines.addNewLine);
  const tokens: CST.Token[] = [];
  let count = 0;
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    const line = lines.lineStarts.length;
    if (parser.stack.length > MAX_DEPTH) {
      throw new LineError(line, "This is nested far deeper than any study. Check the brackets and the indentation.");
    }
    if (++count > MAX_TOKENS) throw new LineError(line, "The study is too long here. Shorten its lists.");
  }
  return [...tokens, ...parser.end()];
}

function plant(root: ParsedNode | null, lineAt: (offset: number) => number): Tree {
  const anchors = new Map<string, { tree: Tree; size: number }>();
  let expanded = 0;

  const grow = (node: ParsedNode | null, parentLine: number): Tree => {
    if (node === null) return { line: parentLine, kind: "text", text: "" };
    const line = lineAt(node.range[0]);
    if (isAlias(node)) return follow(node.source, line);
    if (node.tag !== undefined && !node.tag.startsWith("tag:yaml.org,2002:")) {
      throw new LineError(line, `YAML takes ${quote(node.tag)} for a tag. Put the value in double quotes.`);
    }
    const before = expanded++;
    let tree: Tree;
    if (isSeq(node)) tree = { line, kind: "list", items: node.items.map((item) => grow(item, line)) };
    else if (isMap(node)) tree = { line, kind: "map", entries: entriesOf(node.items, line) };
    else tree = { line, kind: "text", text: node.source };
    if (tree.kind === "text") expanded += tree.text.length;
    // Only now, so that nothing can hold itself.
    if (node.anchor) anchors.set(node.anchor, { tree, size: expanded - before });
    return tree;
  };

  const follow = (name: string, line: number): Tree => {
    const anchor = anchors.get(name);
    if (!anchor) {
      throw new LineError(
        line,
        `${quote(`*${name}`)} refers to no earlier value. If it is text, put it in double quotes.`,
      );
    }
    expanded += anchor.size;
    if (expanded > MAX_EXPANDED) throw new LineError(line, "The aliases make the study too long. Use fewer.");
    return anchor.tree;
  };

  const entriesOf = (pairs: readonly { key: ParsedNode; value: ParsedNode | null }[], mapLine: number): Entry[] => {
    const seen = new Map<string, number>();
    return pairs.map((pair) => {
      const key = grow(pair.key, mapLine);
      const { line } = key;
      if (key.kind !== "text" || key.text === "")
        throw new LineError(line, `A name is missing before a colon. ${QUOTE_IT}`);
      const earlier = seen.get(key.text);
      if (earlier !== undefined) {
        throw new LineError(line, `${quote(key.text)} is on line ${earlier} already. Rename one, or leave it out.`);
      }
      seen.set(key.text, line);
      return { key: key.text, line, value: grow(pair.value, line) };
    });
  };

  return grow(root, 1);
}
