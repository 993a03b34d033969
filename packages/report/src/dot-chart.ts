// Each value has a row of its own, with its label and its figure. So no mark hides another, and none needs its colour.

import { axisX, dot, gridX, line, text } from "@observablehq/plot";
import type { Axis } from "./axis.ts";
import { CHART_WIDTH, draw } from "./chart.ts";
import type { Markup } from "./markup.ts";

const ROW_HEIGHT = 16;
/** In rows. */
const TRACK_GAP = 0.4;
const MARGINS = { marginTop: 4, marginRight: 56, marginBottom: 24, marginLeft: 94 };
/** A halo, for text that crosses a line. */
const ON_PAPER = { fill: "currentColor", stroke: "var(--paper)" };

/** Dots that a line joins, under the lines of its name. */
export interface Track {
  name: readonly string[];
  colour: string;
  dots: readonly { label: string; value: number; figure: string }[];
}

export function dotChart(title: string, tracks: readonly Track[], axis: Axis, tick: (value: number) => string): Markup {
  let rows = 0;
  const placed = tracks.map(({ name, colour, dots }, track) => {
    rows += TRACK_GAP;
    return {
      names: name.map((words) => ({ words, y: rows++ })),
      dots: dots.map((one) => ({ ...one, colour, track, y: rows++ })),
    };
  });
  const names = placed.flatMap((track) => track.names);
  const dots = placed.flatMap((track) => track.dots);
  // A log scale has no place for a zero, which keeps its row and its figure.
  const drawn = dots.filter(({ value }) => value > 0 || axis.type === "linear");
  const [first, last] = [axis.ticks[0], axis.ticks[axis.ticks.length - 1]];
  const left = { y: "y", frameAnchor: "left" } as const;
  return draw({
    ariaLabel: title,
    width: CHART_WIDTH,
    height: ROW_HEIGHT * rows + MARGINS.marginTop + MARGINS.marginBottom,
    ...MARGINS,
    x: { type: axis.type, domain: [first, last], inset: 6, label: null },
    y: { axis: null, domain: [rows - 0.5, -0.5] },
    color: { type: "identity" },
    marks: [
      gridX(axis.ticks, { strokeOpacity: 0.14 }),
      // Given a `tickFormat` instead of `text`, a log scale blanks the ticks that it does not find round.
      axisX(axis.ticks, { text: tick, tickSize: 0, tickPadding: 8, fill: "var(--faint)" }),
      line(drawn, { x: "value", y: "y", z: "track", stroke: "colour", strokeOpacity: 0.4 }),
      dot(drawn, { x: "value", y: "y", fill: "colour", r: 3.5 }),
      text(names, {
        ...left,
        text: "words",
        dx: -MARGINS.marginLeft,
        fontWeight: 650,
        ...ON_PAPER,
      }),
      text(dots, { ...left, text: "label", textAnchor: "end", dx: -4, fill: "var(--faint)" }),
      text(dots, {
        ...ON_PAPER,
        x: ({ value }) => Math.max(value, first),
        y: "y",
        text: "figure",
        textAnchor: "start",
        dx: 8,
      }),
    ],
  });
}
