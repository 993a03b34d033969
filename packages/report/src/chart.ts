// Observable Plot, drawn here and now into static SVG, so that a page needs no script.

import { type PlotOptions, plot } from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { Markup } from "./markup.ts";

/** A phone's width. The page only ever scales a chart up from here, so its text stays readable. */
export const CHART_WIDTH = 350;

export function draw(options: PlotOptions): Markup {
  const { document } = parseHTML("<!doctype html><html></html>");
  const svg = plot({ ...options, document });
  // The page's style sheet replaces the one that Plot puts into each chart.
  svg.querySelector("style")?.remove();
  svg.setAttribute("class", "chart");
  return new Markup(svg.outerHTML);
}
