import { Markup } from "./markup.ts";

/** In characters. A table that needs more room than it has turns each line into a block of named cells. */
export const TABLE_WIDTHS: readonly number[] = [32, 36, 39, 42, 48, 60, 70, 90, 120];

const stacked = (table: string): string => `
${table} thead { display: none; }
${table} :is(table, tbody) { display: block; }
${table} tr { display: flex; flex-wrap: wrap; padding: 0.3rem 0; }
${table} td { min-width: 5.5rem; padding-block: 0.1rem; text-align: left; white-space: pre-wrap; }
${table} td.wrapped { flex-basis: 100%; }
${table} td::before { content: attr(data-name); display: block; color: var(--faint); font-size: 0.75rem; }`;

export const RUN_STYLE: Markup = new Markup(`
nav ul { display: flex; flex-wrap: wrap; gap: 0.4rem 1.5rem; margin-top: 1rem; padding: 0; list-style: none; }
nav .question { flex-basis: 100%; }
a { color: var(--accent); }
section > .kind { margin-bottom: 0.1rem; break-after: avoid; }
h1 { font-size: clamp(1.5rem, 4vw, 2.2rem); }
h2 { line-height: 1.3; }

.answer { display: grid; grid-template-columns: minmax(0, 1fr); align-items: start; gap: 1.25rem 3rem; }
.plots { display: grid; grid-template-columns: minmax(0, 1fr); gap: 1.75rem; }
.plots figure { max-width: none; }
.plots figure:has(li:nth-child(17), .axis ~ .axis) { break-inside: auto; }
.plots .tiles { margin-top: 0; }
@media screen and (min-width: 64rem) {
  .answer:has(.plots) { grid-template-columns: repeat(2, minmax(0, 1fr)); }
  .result { position: sticky; top: 0.5rem; }
}

.rows { padding: 0; font-size: 0.875rem; line-height: 1.35; list-style: none; }
.rows li { padding: 0.4rem 0; break-inside: avoid; }
.rows li > p:first-child { display: flex; flex-wrap: wrap; align-items: end; gap: 0 0.75rem; }
.rows .label { flex: 1 1 9rem; }
.rows .label bdi { white-space: pre-wrap; }
.rows .label > * + * { margin-left: 0.2rem; padding-left: 0.45rem; border-left: 2px solid var(--rule); }
.rows .label span bdi + bdi { padding-left: 0.3rem; border-left: 2px solid var(--rule); }
.rows .value { margin-left: auto; font-variant-numeric: tabular-nums; }
.rows :is(small, i) { color: var(--faint); font-size: inherit; font-weight: 400; }
.rows .others { display: flex; flex-wrap: wrap; gap: 0 1rem; font-size: 0.8125rem; }
.rows svg { display: block; width: 100%; overflow: visible; }
.rows :is(.above, .dot) { fill: var(--accent); }
.rows .below { fill: #d55e00; }
.rows .main { fill: var(--ink); stroke: var(--paper); stroke-width: 1.5; }
.rows .span { stroke: var(--accent); stroke-opacity: 0.45; stroke-width: 6; }
.rows .zero { stroke: var(--faint); }
.rows .grid { stroke: var(--rule); }
.axis {
  position: relative; min-height: 1.2rem; margin-top: 0.5rem; border-bottom: 1px solid var(--rule);
  color: var(--faint); font-size: 0.75rem; break-after: avoid;
}
.axis:not(.ends) span { position: absolute; white-space: nowrap; }
.axis.ends { display: flex; justify-content: space-between; gap: 1rem; }
.axis.ends span + span { text-align: right; }

.result { container-type: inline-size; font-size: 0.875rem; }
.result .remark { margin: 0 0 0.5rem; }
.lines { max-height: 85vh; overflow-y: auto; border: 1px solid var(--rule); border-radius: 0.5rem; }
.lines table { width: 100%; font-size: inherit; }
.lines :is(th, td) { max-width: none; padding-inline: 0.45rem; }
.lines th.brief { white-space: nowrap; }
.lines :is(td.number, td.unbroken) { white-space: nowrap; }
.lines tr { break-inside: avoid; }
${TABLE_WIDTHS.map((width) => `@container (width < ${width}ch) {${stacked(`.lines.needs-${width}`)}\n}`).join("\n")}
${stacked(".lines.needs-more")}

.cards p + p { margin-top: 0.5rem; }
.cards div:has(p + p) { grid-column: 1 / -1; }
#cost .tiles { margin-top: 0; }
#cost .facts { margin-top: 1.5rem; }
@media print {
  body { padding: 0; font-size: 10pt; }
  nav { display: none; }
  .answer, .plots { display: block; }
  .plots > * { margin-bottom: 1.5rem; }
  figcaption, .result .remark { break-after: avoid; }
  .charts { --least: 12rem; gap: 1.5rem; }
  .cards { --least: 100%; }
  figcaption, .axis + .rows, .cards p, .tiles { break-inside: avoid; }
  .result, .rows { font-size: 9pt; }
  .lines { max-height: none; overflow: visible; border: 0; }
  .lines th { position: static; }
}
`);
