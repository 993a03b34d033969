import { Markup } from "./markup.ts";

/** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
export const PALETTE: readonly string[] = ["#0072b2", "#cc79a7", "#d55e00", "#009e73", "#e69f00", "#56b4e9"];

export const FONTS: string = "-apple-system, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif";

export const STYLE: Markup = new Markup(`
:root {
  color-scheme: light dark;
  --paper: #fff; --ink: #1a2029; --faint: #566070; --rule: #d9dee5; --wash: #f4f6f9; --accent: #0072b2;
}
@media screen and (prefers-color-scheme: dark) {
  :root { --paper: #12161c; --ink: #e7ebf0; --faint: #a0aab8; --rule: #333b47; --wash: #1c222b; --accent: #56b4e9; }
}
* { box-sizing: border-box; margin: 0; }
body {
  max-width: 80rem; margin: auto; padding: clamp(1.5rem, 5vw, 3.5rem) clamp(1rem, 3vw, 2rem) 4rem;
  background: var(--paper); color: var(--ink); font: 1rem/1.5 ${FONTS};
  overflow-wrap: anywhere; -webkit-text-size-adjust: 100%;
}
h1 { font-size: clamp(1.7rem, 4.5vw, 2.6rem); line-height: 1.15; letter-spacing: -0.02em; }
h2 { margin-bottom: 1rem; padding-bottom: 0.4rem; border-bottom: 1px solid var(--rule); font-size: 1.35rem; }
h3 { font-size: 1.05rem; }
section { margin-top: 2.75rem; }
code { font-size: 0.95em; white-space: nowrap; }
.kind { margin-bottom: 0.4rem; color: var(--accent); font-weight: 600; }
.lead { max-width: 50rem; margin-top: 0.7rem; color: var(--faint); font-size: 1.1rem; }
.remark { max-width: 50rem; margin: 0.9rem 0; color: var(--faint); }

.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr)); gap: 0.75rem; margin-top: 1.75rem; }
.tiles div { padding: 0.8rem 1rem; border-radius: 0.5rem; background: var(--wash); }
.tiles dt, .facts dt { color: var(--faint); font-size: 0.875rem; }
.tiles dd { font-size: 1.4rem; font-weight: 650; }
.cards, .facts, .charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, var(--least)), 1fr)); }
.cards { --least: 20rem; gap: 0.75rem; }
.cards div { padding: 0.9rem 1.1rem; border-left: 4px solid var(--accent); background: var(--wash); }
.cards dt { font-weight: 650; }
.facts { --least: 16rem; gap: 0.9rem 2rem; }

.charts { --least: 21rem; gap: 2rem 2.5rem; margin: 1.25rem 0; }
.charts.large { --least: 26rem; gap: 2.5rem 4rem; }
figure { max-width: 36rem; break-inside: avoid; }
figcaption p { margin-bottom: 0.5rem; color: var(--faint); font-size: 0.875rem; }
.chart { display: block; width: 100%; height: auto; overflow: visible; font-family: inherit; font-size: 12px; }
@media (min-width: 70rem) {
  .large .chart { font-size: 10px; }
  .large h3 { font-size: 1.2rem; }
  .large figcaption p { font-size: 1rem; }
}

.scroll { overflow: auto; border: 1px solid var(--rule); border-radius: 0.5rem; }
table { width: max-content; min-width: 100%; border-spacing: 0; font-size: 0.875rem; }
th, td { max-width: 30rem; padding: 0.35rem 0.6rem; overflow: hidden; text-align: left; vertical-align: top; white-space: pre-wrap; }
th { position: sticky; top: 0; border-bottom: 1px solid var(--rule); background: var(--wash); }
tbody tr:nth-child(even) { background: color-mix(in srgb, var(--wash) 60%, transparent); }
.number { font-variant-numeric: tabular-nums; text-align: right; }
.brief table, .stacked table { width: 100%; overflow-wrap: normal; }
.brief .number, .stacked .number { vertical-align: bottom; }
.brief td.number, .stacked td.number { white-space: nowrap; }
.over { margin: 1.25rem 0 0.5rem; break-after: avoid; }
@media screen and (max-width: 75rem) {
  .stacked thead { display: none; }
  .stacked tr { display: grid; grid-template-columns: repeat(auto-fill, minmax(9rem, 1fr)); padding: 0.3rem 0; }
  .stacked td { padding-block: 0.15rem; text-align: left; }
  .stacked td:first-child { grid-column: 1 / -1; font-weight: 650; }
  .stacked td + td::before { content: attr(data-name); display: block; color: var(--faint); font-size: 0.75rem; }
}
@media print {
  h2, h2 + .remark { break-after: avoid; }
  .charts.large { --least: 18rem; gap: 1.5rem; }
  .brief table { font-size: 9pt; }
  .stacked :is(th, td) { padding: 0.2rem 0.3rem; }
}
@media print { table { width: auto; font-size: 7pt; } }
`);
