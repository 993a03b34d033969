// The plots that fit a question. They draw only what its table holds.

import type { Result, ResultColumn } from "@blindsort/columns";
import type { Asked } from "./asked.ts";
import { formatCount } from "./figures.ts";
import { distinctLabels, labelOf } from "./labels.ts";
import { html, type Markup } from "./markup.ts";
import { figure, type Term, terms } from "./page.ts";
import { asPercentage, capitalised, measureInWords } from "./question-words.ts";
import { type Bar, barChart, type Range, rangeChart } from "./row-charts.ts";
import { magnitudeOf, notationFor, tightScale } from "./scale.ts";

/** The most groups or lines that a plot draws. Past that, its caption says so. */
const MOST_DRAWN = 1000;
/** A longer sorted list is drawn by this many evenly spaced rows. */
const SAMPLES = 21;
const LONGEST_LIST = 40;
const MOST_LABEL_CELLS = 2;
const MOST_NAMED_QUANTILES = 7;
/** Bars that differ by less than this share of their length, in per cent, look alike. Dots then show more. */
const LEAST_BAR_SPREAD = 3;

/** A table's columns by their parts. */
interface Parts {
  groups: ResultColumn[];
  /** The first line of each group that is drawn, and then the line after the last. */
  starts: number[];
  /** What a caption must add if not all groups are drawn. */
  cut: string;
}

export function answerFigures(asked: Asked, result: Result): Markup[] {
  if (result.rowCount === 0) return [];
  const parts = findGroups(result, result.columns.slice(0, asked.groups.length));
  return [...pickFigures(asked, result, parts), ...measureFigures(asked, result, parts)];
}

function findGroups({ rowCount }: Result, groups: ResultColumn[]): Parts {
  if (groups.length === 0) return { groups, starts: [0, rowCount], cut: "" };
  const starts = [0];
  for (let line = 1; line <= rowCount && starts.length <= MOST_DRAWN; line++) {
    if (line === rowCount || groups.some(({ cell }) => cell(line) !== cell(line - 1))) starts.push(line);
  }
  return { groups, starts, cut: starts.at(-1) === rowCount ? "" : onlyTheFirst("groups") };
}

function onlyTheFirst(noun: string): string {
  return ` Only the first ${formatCount(MOST_DRAWN)} ${noun} are drawn.`;
}

function groupLabels({ groups, starts }: Parts): Markup[] {
  return groups.length > 0 ? distinctLabels(groups, starts.slice(0, -1)) : [html`All rows`];
}

function linesFrom(first: number, end: number): number[] {
  return Array.from({ length: Math.min(end - first, MOST_DRAWN) }, (_, index) => first + index);
}

/** Means first, as they are what a reader came for. A single number needs no bar. */
function measureFigures({ groups, measures }: Asked, result: Result, parts: Parts): Markup[] {
  const measured = measures
    .map((measure, index) => ({ measure, column: result.columns[groups.length + index] }))
    .sort((a, b) => Number(b.measure.kind === "mean") - Number(a.measure.kind === "mean"))
    .map(({ measure, column }) => ({ title: capitalised(measureInWords(measure)), column }));
  if (groups.length === 0) {
    const tiles = measured.map(({ title, column }): Term => {
      const cell = column.cell(0);
      return [title, cell === null ? "no value" : notationFor([cell])(cell)];
    });
    return tiles.length > 0 ? [terms("tiles", tiles)] : [];
  }
  const labels = groupLabels(parts);
  return measured.map(({ title, column }) => {
    const bars = labels.map((label, group) => ({ label, cell: column.cell(parts.starts[group]) }));
    return figure(title, parts.cut, barChart(bars));
  });
}

function pickFigures({ pick, order, select }: Asked, result: Result, parts: Parts): Markup[] {
  if (pick.kind === "none" || pick.kind === "ranks") return [];
  if (pick.kind === "fill") return auctionFigures(pick.column, result, parts);
  const cells = result.columns.slice(result.columns.length - select.length);
  const key = cells.find(({ name }) => name === order[0].column);
  if (!key || !hasAxis(key, result)) return [];
  const others = cells.filter((column) => column !== key).slice(0, MOST_LABEL_CELLS);
  switch (pick.kind) {
    case "quantiles":
      return [quantileFigure(pick.quantiles, key, parts)];
    case "at": {
      const showing = pick.places.filter(({ columns }) => columns.includes(key.name));
      if (showing.length === 1) return [placeFigure(showing[0].position, pick.places, key, others, parts)];
      return [listFigure(key, others, result, parts, (index) => pick.places[index].position)];
    }
    case "all":
    case "top":
      if (parts.groups.length === 0 && result.rowCount > LONGEST_LIST) return [sampleFigure(key, result)];
      return [listFigure(key, others, result, parts, (index) => index + 1)];
  }
}

/** Whether it holds numbers, dates or times. Text that spells a number is not in that number's order. */
function hasAxis({ kind, cell }: ResultColumn, { rowCount }: Result): boolean {
  const cells = linesFrom(0, rowCount).flatMap((line) => cell(line) ?? []);
  if (kind === "number") return cells.some((text) => magnitudeOf(text) !== undefined);
  return cells.length > 0 && cells.every((text) => Number.isNaN(Number(text)) && magnitudeOf(text) !== undefined);
}

function quantileFigure(quantiles: readonly string[], key: ResultColumn, parts: Parts): Markup {
  const main = quantiles.length === 1 ? 0 : quantiles.indexOf("0.5");
  const rising = [...quantiles.keys()].sort((a, b) => Number(quantiles[a]) - Number(quantiles[b]));
  const named = new Set(quantiles.length > MOST_NAMED_QUANTILES ? [rising[0], main, rising.at(-1)] : rising);
  const ranges = groupLabels(parts).map((label, group): Range => {
    const dots = rising.map((index) => {
      const name = quantiles[index] === "0.5" ? "median" : asPercentage(quantiles[index]);
      const cell = key.cell(parts.starts[group] + index);
      return { cell, main: index === main, name: named.has(index) ? name : undefined };
    });
    return { label, dots };
  });
  const percentages = quantiles.some((quantile) => quantile !== "0.5")
    ? "A percentage says how far through the sorted rows a value lies."
    : "The median is the value halfway through the sorted rows.";
  const large = main >= 0 && quantiles.length > 1 ? "The large dot is the median. " : "";
  return figure(key.name, `${large}${percentages}${parts.cut}`, rangeChart(ranges));
}

/** One value for each group, as a second price, beside what the other places reveal, as the winner. */
function placeFigure(
  position: number,
  places: readonly { position: number }[],
  key: ResultColumn,
  others: readonly ResultColumn[],
  parts: Parts,
): Markup {
  const bars = groupLabels(parts).map((group, index): Bar => {
    const lines = linesFrom(parts.starts[index], parts.starts[index + 1]);
    const named = lines.slice(0, MOST_LABEL_CELLS).flatMap((line, place) => {
      const filled = others.filter(({ cell }) => cell(line) !== null);
      return filled.length > 0
        ? html`<span><small>place ${places[place].position}:</small> ${labelOf(filled, line)}</span>`
        : [];
    });
    const line = lines.find((_, place) => places[place].position === position);
    return { label: [parts.groups.length > 0 ? group : "", named], cell: line === undefined ? null : key.cell(line) };
  });
  return valueFigure(`${key.name} in place ${position}`, parts.cut, key, bars);
}

/** A row for each line. `placeOf` gives the place of a group's first line, its second, and so on. */
function listFigure(
  key: ResultColumn,
  others: readonly ResultColumn[],
  { rowCount }: Result,
  parts: Parts,
  placeOf: (index: number) => number,
): Markup {
  const bars = groupLabels(parts).flatMap((group, index) =>
    linesFrom(parts.starts[index], Math.min(parts.starts[index + 1], MOST_DRAWN)).map((line, place): Bar => {
      const filled = others.filter(({ cell }) => cell(line) !== null);
      const own = html`<span><small>place ${placeOf(place)}${filled.length > 0 ? ":" : ""}</small> ${labelOf(filled, line)}</span>`;
      return { label: [parts.groups.length > 0 ? group : "", own], cell: key.cell(line) };
    }),
  );
  return valueFigure(key.name, rowCount > MOST_DRAWN ? onlyTheFirst("lines") : "", key, bars);
}

function sampleFigure(key: ResultColumn, { rowCount }: Result): Markup {
  const bars = Array.from({ length: SAMPLES }, (_, sample): Bar => {
    const line = Math.round((sample * (rowCount - 1)) / (SAMPLES - 1));
    return { label: `Place ${formatCount(line + 1)}`, cell: key.cell(line) };
  });
  return valueFigure(key.name, `${SAMPLES} evenly spaced rows of the ${formatCount(rowCount)}.`, key, bars);
}

/** The table ends with the owner, what it gets, and its group's clearing key. */
function auctionFigures(quantity: string, result: Result, parts: Parts): Markup[] {
  const [owner, filled, price] = result.columns.slice(-3);
  const lines = linesFrom(0, result.rowCount);
  const bars = distinctLabels([...parts.groups, owner], lines).map((label, line) => ({
    label,
    cell: filled.cell(line),
  }));
  const cut = result.rowCount > MOST_DRAWN ? onlyTheFirst("lines") : "";
  const allocations = figure(`${quantity} that each owner gets`, cut, barChart(bars));
  const title = `Clearing ${price.name}`;
  if (parts.groups.length === 0) return [terms("tiles", [[title, price.cell(0) ?? ""]]), allocations];
  const prices = groupLabels(parts).map((label, group) => ({ label, cell: price.cell(parts.starts[group]) }));
  return [...(hasAxis(price, result) ? [valueFigure(title, parts.cut, price, prices)] : []), allocations];
}

/** Bars for amounts. Dots for what has no zero to start from, as dates, or lies far from it, as years. */
function valueFigure(title: string, caption: string, { kind }: ResultColumn, bars: readonly Bar[]): Markup {
  const cells = bars.flatMap(({ cell }) => cell ?? []);
  const { place } = tightScale(["0", ...cells]);
  const places = cells.flatMap((cell) => place(cell) ?? []);
  const spread = Math.max(...places) - Math.min(...places);
  const tellsMore = new Set(cells).size > 1 && spread < LEAST_BAR_SPREAD;
  if (kind === "number" && !tellsMore) return figure(title, caption, barChart(bars));
  return figure(title, caption, rangeChart(bars.map(({ label, cell }) => ({ label, dots: [{ cell, main: true }] }))));
}
