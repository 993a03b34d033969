// The plots that fit a question. They draw only what its table holds.

import type { ColumnType, Result, ResultColumn } from "@blindsort/columns";
import { type Answer, cellsOf, type Measure } from "@blindsort/query";
import { formatCount } from "./figures.ts";
import { distinctLabels, labelOf } from "./labels.ts";
import { html, type Markup } from "./markup.ts";
import { figure, type Term, terms } from "./page.ts";
import { asPercentage, capitalised, measureInWords, type Naming } from "./question-words.ts";
import { type Bar, barChart, type Range, rangeChart } from "./row-charts.ts";
import { notationFor, tightScale } from "./scale.ts";

/** The most groups or lines that a plot draws. Past that, its caption says so. */
const MOST_DRAWN = 1000;
/** A longer sorted list is drawn by this many evenly spaced rows. */
const SAMPLES = 21;
const LONGEST_LIST = 40;
const MOST_LABEL_CELLS = 2;
const MOST_NAMED_QUANTILES = 7;
/** Bars that differ by less than this share of their length, in per cent, look alike. Dots then show more. */
const LEAST_BAR_SPREAD = 3;

/** What a reader came for stands first. */
const MEASURE_ORDER: readonly Measure["kind"][] = ["mean", "sum", "count", "owners"];
/** Text and choices have an order, but no distances. */
const AXIS_TYPES: readonly ColumnType["kind"][] = ["int", "uint", "decimal", "float64", "date", "timestamp", "time"];

/** A table's columns by their parts. */
interface Parts {
  groups: ResultColumn[];
  /** The first line of each group that is drawn, and then the line after the last. */
  starts: number[];
  /** What a caption must add if not all groups are drawn. */
  cut: string;
}

export function answerFigures(answer: Answer, nameOf: Naming): Markup[] {
  const parts = findGroups(answer, answer.columns.slice(0, answer.output.groups.length));
  return [...pickFigures(answer, parts, nameOf), ...measureFigures(answer, parts, nameOf)];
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

/** A single number needs no bar. */
function measureFigures({ output, columns }: Answer, parts: Parts, nameOf: Naming): Markup[] {
  const { groups, measures } = output;
  const measured = measures
    .map((measure, index) => ({ measure, column: columns[groups.length + index] }))
    .sort((a, b) => MEASURE_ORDER.indexOf(a.measure.kind) - MEASURE_ORDER.indexOf(b.measure.kind))
    .map(({ measure, column }) => ({ title: capitalised(measureInWords(measure, nameOf)), column }));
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

/** The table ends with the picked cells. The first key among them is what is drawn, and the others label it. */
function pickFigures(answer: Answer, parts: Parts, nameOf: Naming): Markup[] {
  const { pick, order } = answer.output;
  if (pick.kind === "none" || pick.kind === "ranks") return [];
  if (pick.kind === "fill") return auctionFigures(nameOf(pick.quantity), nameOf(pick.key), answer, parts);
  const [{ field }] = order;
  const cells = pick.kind === "interpolated" ? [pick.key] : cellsOf(pick);
  if (!cells.includes(field) || !AXIS_TYPES.includes(field.column.type.kind)) return [];
  const columns = answer.columns.slice(-cells.length);
  const key = { ...columns[cells.indexOf(field)], name: nameOf(field) };
  const others = columns.filter((_, index) => cells[index] !== field).slice(0, MOST_LABEL_CELLS);
  switch (pick.kind) {
    case "quantiles":
    case "interpolated":
      return [quantileFigure(pick.quantiles, key, parts)];
    case "at": {
      const showing = pick.places.filter(({ shown }) => shown.includes(field));
      if (showing.length === 1) return [placeFigure(showing[0].position, pick.places, key, others, parts)];
      return [listFigure(key, others, answer, parts, (index) => pick.places[index].position)];
    }
    case "every":
    case "top":
      if (parts.groups.length === 0 && answer.rowCount > LONGEST_LIST) return [sampleFigure(key, answer)];
      return [listFigure(key, others, answer, parts, (index) => index + 1)];
  }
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
function auctionFigures(quantity: string, key: string, result: Result, parts: Parts): Markup[] {
  const [owner, filled, price] = result.columns.slice(-3);
  const lines = linesFrom(0, result.rowCount);
  const bars = distinctLabels([...parts.groups, owner], lines).map((label, line) => ({
    label,
    cell: filled.cell(line),
  }));
  const cut = result.rowCount > MOST_DRAWN ? onlyTheFirst("lines") : "";
  const allocations = figure(`Allocations of ${quantity}`, cut, barChart(bars));
  const title = `Clearing ${key}`;
  if (parts.groups.length === 0) return [terms("tiles", [[title, price.cell(0) ?? ""]]), allocations];
  const prices = groupLabels(parts).map((label, group) => ({ label, cell: price.cell(parts.starts[group]) }));
  return [valueFigure(title, parts.cut, price, prices), allocations];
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
