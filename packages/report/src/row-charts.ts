// Charts with a row for each thing. Labels and values are the page's own text, so they wrap and are never cut, and a
// long chart breaks between rows in print. Only the marks are SVG, placed in per cent of whatever width there is.

import { type Content, html, type Markup } from "./markup.ts";
import { notationFor, roundScale, type Scale, tightScale } from "./scale.ts";

/** The axis is repeated after this many rows, so that one is always in view. */
const ROWS_TO_AN_AXIS = 8;
/** Within this many per cent of an end, a tick's label slides inward, or it would hang over. */
const EDGE = 6;
const TRACK = html`<line class="grid" x1="0" x2="100%" y1="8" y2="8"/>`;
const EMPTY = html`<i>no value</i>`;

export interface Bar {
  label: Content;
  cell: string | null;
  /** In place of the cell. */
  shown?: string;
}

export interface Range {
  label: Content;
  /** The `main` one is drawn larger, and printed beside the label. Others are printed if they are `named`. */
  dots: { cell: string | null; main?: boolean; name?: string }[];
}

/** Bars from zero, to either side. */
export function barChart(bars: readonly Bar[]): Markup {
  const cells = bars.flatMap(({ cell }) => cell ?? []);
  const { place, ticks } = tightScale(["0", ...cells]);
  const write = notationFor(cells);
  const allZero = ticks.length === 1;
  const zero = allZero ? 0 : (place("0") as number);
  const rows = bars.map(({ label, cell, shown }) => {
    const end = cell === null || allZero ? zero : (place(cell) ?? zero);
    const [left, width] = [Math.min(zero, end), Math.abs(end - zero).toFixed(2)];
    const bar = html`<rect class="${end < zero ? "below" : "above"}" x="${left}%" width="${width}%" y="2" height="12"/>`;
    return row(label, shown ?? (cell === null ? EMPTY : write(cell)), [bar, rule(zero, "zero")]);
  });
  return html`<ol class="rows">${rows}</ol>`;
}

/** A line from each row's least value to its greatest, with a dot for each, on an axis that need not start at zero. */
export function rangeChart(ranges: readonly Range[]): Markup {
  const cells = ranges.flatMap(({ dots }) => dots.flatMap(({ cell }) => cell ?? []));
  const scale = roundScale(cells);
  const write = notationFor(cells);
  const say = (cell: string | null): Content => (cell === null ? EMPTY : write(cell));
  const grid = scale.ticks.map((tick) => rule(scale.place(tick) as number, "grid"));
  const rows = ranges.map(({ label, dots }) => {
    const named = dots.filter(({ name }) => name !== undefined);
    const printed = (dot: Range["dots"][number]): Markup =>
      html`<span>${dot.name ? html`<small>${dot.name}</small> ` : ""}${say(dot.cell)}</span> `;
    const others = named.filter(({ main }) => !main).map(printed);
    const below = others.length > 0 ? html`<p class="others">${others}</p>` : "";
    return row(label, dots.filter(({ main }) => main).map(printed), [TRACK, grid, marksOf(dots, scale)], below);
  });
  const axis = axisOf(scale, write);
  const blocks = Array.from({ length: Math.ceil(rows.length / ROWS_TO_AN_AXIS) }, (_, block) => {
    return html`${axis}<ol class="rows">${rows.slice(block * ROWS_TO_AN_AXIS, (block + 1) * ROWS_TO_AN_AXIS)}</ol>`;
  });
  return html`${blocks}`;
}

/** Ticks at the two ends alone may be as long as an instant, and so they wrap. */
function axisOf({ ticks, place }: Scale, write: (cell: string) => string): Markup {
  const atEnds = ticks.map(place).join() === "0,100";
  const labels = ticks.map((tick) => {
    const at = place(tick) as number;
    const shift = Math.round(50 * (Math.min(at / EDGE, 1) + Math.max(0, 1 - (100 - at) / EDGE)));
    return html`<span style="${atEnds ? "" : `left: ${at}%; translate: -${shift}%`}">${write(tick)}</span> `;
  });
  return html`<div class="axis${atEnds ? " ends" : ""}" aria-hidden="true">${labels}</div>`;
}

function marksOf(dots: Range["dots"], scale: Scale): Content {
  const placed = dots.flatMap(({ cell, main }) => {
    const at = cell === null ? undefined : scale.place(cell);
    return at === undefined ? [] : { at, main };
  });
  if (placed.length === 0) return "";
  const places = placed.map(({ at }) => at);
  const span = html`<line class="span" x1="${Math.min(...places)}%" x2="${Math.max(...places)}%" y1="8" y2="8"/>`;
  const circles = placed
    .toSorted((a, b) => Number(a.main ?? false) - Number(b.main ?? false))
    .map(({ at, main }) => html`<circle class="${main ? "main" : "dot"}" cx="${at}%" cy="8" r="${main ? 6 : 3.5}"/>`);
  return [span, circles];
}

function rule(at: number, look: "zero" | "grid"): Markup {
  return html`<line class="${look}" x1="${at}%" x2="${at}%" y1="0" y2="16"/>`;
}

function row(label: Content, value: Content, marks: Content, below: Content = ""): Markup {
  return html`<li><p><span class="label">${label}</span> <b class="value">${value}</b></p>
<svg height="16" aria-hidden="true">${marks}</svg>${below}</li>\n`;
}
