// Names that are no slip of the pen, but ask for something that a name cannot do. The nearest column is then the wrong
// advice: "base+bonus" is not "bonus".

import { quote } from "./show.ts";

/** The remedy, if `wanted` is a formula, a list or a marked name made of columns that exist. */
export function adviseOnMisuse(wanted: string, exists: (name: string) => boolean): string | undefined {
  const [, marked] = /^(.+?)(?::[^:]+)?:[^:]*$/s.exec(wanted) ?? [];
  if (marked !== undefined && exists(marked)) {
    return `Write ${quote(marked)} alone. Only --by takes :alpha, :asc or :desc after a name, and only --column a type.`;
  }
  if (wanted.startsWith("-") && exists(wanted.slice(1))) {
    return `For the highest first, give --by ${quote(`${wanted.slice(1)}:desc`)}.`;
  }
  const items = wanted.split(",");
  if (items.length > 1 && items.every((item) => exists(item.replace(/:.*/s, "")))) {
    return "--by and --group-by take one column each time. Repeat the option.";
  }
  // "pay-2024" is likelier a name than a subtraction.
  const operands = wanted.split(/[-+*/()]/).filter((operand) => operand.trim() !== "");
  const isConstant = (operand: string): boolean => /[+*/]/.test(wanted) && Number.isFinite(Number(operand));
  if (operands.length > 1 && operands.some(exists) && operands.every((one) => exists(one) || isConstant(one))) {
    return "blindsort works out no formula. Add a column that holds its values to every file, and name that.";
  }
  return undefined;
}
