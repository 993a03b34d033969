import { FileError } from "../file-error.ts";

/** Lines or sheet rows, as an option names them: 5,40-42, or 40- for all from there on. */
export class LineSet {
  /** In order, and without overlap. */
  private readonly ranges: [first: number, last: number][] = [];

  constructor(option: "skip" | "keep", text: string) {
    const ranges = text.split(",").map((part): [number, number] => {
      const [, first, dash, last] = /^\s*(\d+)\s*(?:(-)\s*(\d*)\s*)?$/.exec(part) ?? [];
      const range: [number, number] = [Number(first), dash ? Number(last || Number.POSITIVE_INFINITY) : Number(first)];
      if (range[0] >= 1 && range[1] >= range[0]) return range;
      throw new FileError({ code: "badLines", option, value: text });
    });
    for (const [first, last] of ranges.sort(([one], [other]) => one - other)) {
      const before = this.ranges.at(-1);
      if (before !== undefined && first <= before[1]) before[1] = Math.max(before[1], last);
      else this.ranges.push([first, last]);
    }
  }

  has(line: number): boolean {
    let low = 0;
    for (let high = this.ranges.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.ranges[middle][1] < line) low = middle + 1;
      else high = middle;
    }
    return low < this.ranges.length && this.ranges[low][0] <= line;
  }
}
