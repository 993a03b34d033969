// HTML by construction: a value is text unless it is already Markup.

import { showControls } from "@blindsort/columns";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** Source that goes into a page as it is. Never construct one from a user's text; use `html`. */
export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type Content = Markup | string | number | readonly Content[];

/** Values are safe between tags and inside quoted attributes. */
export function html(literals: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(literals.reduce((source, literal, index) => source + sourceOf(values[index - 1]) + literal));
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === "object") return content.map(sourceOf).join("");
  return showControls(String(content)).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}
