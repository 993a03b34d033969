// The frame of a report, and the blocks that it is made of.

import { type Content, html, type Markup } from "./markup.ts";
import { STYLE } from "./style.ts";

/** No script and no request, even if some text were to escape its escaping. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

export function page(kind: string, title: string, lead: string, body: Content, ownStyle: Content = ""): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>blindsort: ${title}</title>
<style>${STYLE}${ownStyle}</style>
</head>
<body>
<header><p class="kind">blindsort ${kind}</p><h1>${title}</h1><p class="lead">${lead}</p></header>
<main>${body}</main>
</body>
</html>
`.source;
}

export function section(heading: string, ...body: Content[]): Markup {
  return html`<section><h2>${heading}</h2>${body}</section>\n`;
}

export function remark(text: Content): Markup {
  return html`<p class="remark">${text}</p>`;
}

export function figure(title: string, caption: string, ...body: Content[]): Markup {
  return html`<figure><figcaption><h3>${title}</h3><p>${caption}</p></figcaption>${body}</figure>\n`;
}

export type Term = [name: string, value: Content];

export function terms(look: "tiles" | "cards" | "facts", entries: readonly Term[]): Markup {
  const items = entries.map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`);
  return html`<dl class="${look}">${items}</dl>`;
}

export interface Heading {
  name: string;
  kind: "number" | "text";
}

/**
 * A `wide` table scrolls inside its own box, which can take the keyboard's focus. A `brief` one wraps to fit. So does a
 * `stacked` one, whose rows become blocks of named cells on a narrow screen.
 */
export function table(
  label: string,
  headings: readonly Heading[],
  rows: readonly (readonly string[])[],
  look: "wide" | "brief" | "stacked" = "wide",
): Markup {
  const names = headings.map(({ name }) => (look === "stacked" ? html` data-name="${name}"` : ""));
  const classes = headings.map(({ kind }) => (kind === "number" ? html` class="number"` : ""));
  const head = headings.map(({ name }, column) => html`<th scope="col"${classes[column]}>${name}</th>`);
  const body = rows.map(
    (row) => html`<tr>${row.map((cell, column) => html`<td${classes[column]}${names[column]}>${cell}</td>`)}</tr>\n`,
  );
  return html`<div class="scroll ${look}" role="region" aria-label="${label}" tabindex="0">
<table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div>`;
}
