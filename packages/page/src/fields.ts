// The job's columns, as a contributor meets them.

import { type ColumnType, type Field as Placed, showControls } from "@blindsort/columns";
import { type Job, queryOf } from "@blindsort/job";

export interface Field {
  name: string;
  /** The study's label, or else the name. */
  label: string;
  help?: string;
  type: ColumnType;
  /** Where it lies in a sealed row. */
  placed: Placed;
  isGroup: boolean;
  /** Rows are put in order by its value, and not by the alphabet. */
  isKey: boolean;
  /** An empty cell is allowed, or else its row is left out. */
  mayBeEmpty: boolean;
}

export function fieldsOf(job: Job): Field[] {
  const { row, outputs, keyed } = queryOf(job);
  return job.columns.map(({ name, label, help }) => {
    const [placed] = row.fields.filter(({ column }) => column.name === name);
    const keys = outputs.flatMap(({ order }) => order).filter(({ field }) => field === placed);
    return {
      name,
      label: showControls(label ?? name),
      help: help && showControls(help),
      type: placed.column.type,
      placed,
      isGroup: outputs.some(({ groups }) => groups.includes(placed)),
      isKey: keys.some(({ field }) => !field.alpha),
      mayBeEmpty: placed.column.type.nullable || (keyed && keys.length > 0),
    };
  });
}

export function labelOf(job: Job, name: string): string {
  return fieldsOf(job).find((field) => field.name === name)?.label ?? showControls(name);
}
