import { showControls } from "@blindsort/columns";
import { barX, text } from "@observablehq/plot";
import { CHART_WIDTH, draw } from "./chart.ts";
import type { Markup } from "./markup.ts";

const BAR_PITCH = 38;
const LABEL_HEIGHT = 20;

export interface Bar {
  label: string;
  value: number;
  colour: string;
}

/** Each bar has its name above it and its value beside it, which leaves a phone's whole width to a long name. */
export function barChart(title: string, bars: readonly Bar[], format: (value: number) => string): Markup {
  const x = ({ value }: Bar): number => value;
  const y = (_: Bar, index: number): number => index;
  const label = (bar: Bar): string => showControls(bar.label);
  return draw({
    ariaLabel: title,
    width: CHART_WIDTH,
    height: BAR_PITCH * bars.length,
    margin: 0,
    marginRight: 84,
    x: { axis: null, domain: [0, Math.max(...bars.map(x)) || 1] },
    y: { axis: null, type: "band", padding: 0 },
    color: { type: "identity" },
    marks: [
      barX(bars, { x, y, fill: "colour", insetTop: LABEL_HEIGHT, insetBottom: 4, insetRight: -1 }),
      text(bars, { y, text: label, frameAnchor: "left", dy: -8, lineWidth: 29, textOverflow: "ellipsis-middle" }),
      text(bars, { x, y, text: (bar: Bar) => format(bar.value), textAnchor: "start", dx: 7, dy: 8, fontWeight: 600 }),
    ],
  });
}
