// A study's answers in the clear, in exact arithmetic and with none of the product's code.
// A row is { owner, column: value }. A number is a bigint, in units of its column's last place. An empty cell is null.

export const PLACES = { y: 2 };

export function print(value, places = 0) {
  if (typeof value !== "bigint") return value;
  const digits = String(value < 0n ? -value : value).padStart(places + 1, "0");
  return `${value < 0n ? "-" : ""}${places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits}`;
}

const cell = (row, name) => (name === "@owner" ? row.owner : print(row[name], PLACES[name]));
const total = (values) => values.reduce((sum, value) => sum + value, 0n);
const atMost = (value, most) => (value - most > 0n ? most : value);
const filled = (rows, ...names) => rows.filter((row) => names.every((name) => row[name] !== null));
/** Those whose cells count for a figure. */
const counting = (rows, ...names) =>
  filled(rows, ...names).filter(({ emptied }) => !names.some((name) => emptied?.includes(name)));

/** "0.25" is 25 of 100. */
function fraction(decimal) {
  const [whole, digits = ""] = String(decimal).split(".");
  return [BigInt(whole + digits), 10n ** BigInt(digits.length), digits.length];
}

/** Empty cells come last in either direction. */
function orderBy(keys) {
  return (a, b) => {
    for (const [name, direction] of keys.map((key) => key.split(":"))) {
      if (a[name] === b[name]) continue;
      if (a[name] === null || b[name] === null) return a[name] === null ? 1 : -1;
      return a[name] < b[name] === !direction ? -1 : 1;
    }
    return 0;
  };
}

function split(rows, names) {
  const groups = [];
  for (const row of rows.toSorted(orderBy(names))) {
    if (groups.length === 0 || orderBy(names)(groups.at(-1)[0], row) !== 0) groups.push([]);
    groups.at(-1).push(row);
  }
  return groups;
}

function meets(rows, { minRows, minOwners = 1, maxShare = 1 }) {
  const sizes = split(rows, ["owner"]).map(({ length }) => BigInt(length));
  const [a, b] = fraction(maxShare);
  return (
    rows.length >= minRows && sizes.length >= minOwners && sizes.every((size) => size * b <= a * BigInt(rows.length))
  );
}

const keysOf = ({ by = [] }) => by.map((key) => key.split(":")[0]);

/** The questions that `trim` bears on, what it crosses, and the columns whose cells it tests. */
export function trimmingOf({ questions, overlap }) {
  const additive = questions.filter(({ count, countOwners, sum, mean }) => count || countOwners || sum || mean);
  const groupings = new Set(additive.map(({ groupBy = [] }) => String(groupBy.toSorted())));
  if (overlap !== "trim" || groupings.size < 2) return { questions: [] };
  const strictest = (name, pick) => pick(...additive.map((question) => question[name] ?? 1));
  return {
    questions: additive,
    groups: [...new Set(additive.flatMap(({ groupBy = [] }) => groupBy))],
    cells: [
      ...new Set(
        additive.flatMap((each) => [
          ...(each.sum ?? []),
          ...(each.mean ?? []),
          ...(each.quantiles ? keysOf(each) : []),
        ]),
      ),
    ],
    minimums: {
      minRows: strictest("minRows", Math.max),
      minOwners: strictest("minOwners", Math.max),
      maxShare: strictest("maxShare", Math.min),
    },
  };
}

function trim(rows, { groups, cells, minimums }) {
  return split(rows, groups)
    .filter((combination) => meets(combination, minimums))
    .flatMap((combination) => {
      const emptied = cells.filter((name) => !meets(filled(combination, name), minimums));
      return combination.map((row) => ({ ...row, emptied }));
    });
}

function figuresOf(rows, question) {
  const { count, countOwners, sum = [], mean = [] } = question;
  const figure = (make) => (name) => {
    const behind = counting(rows, name);
    return meets(behind, question)
      ? make(total(behind.map((row) => row[name])), BigInt(behind.length), PLACES[name] ?? 0)
      : null;
  };
  const awayFromZero = (a, b) => (a < 0n ? -awayFromZero(-a, b) : (2n * a + b) / (2n * b));
  return [
    ...(count ? [String(rows.length)] : []),
    ...(countOwners ? [String(split(rows, ["owner"]).length)] : []),
    ...sum.map(figure((value, _, places) => print(value, places))),
    ...mean.map(figure((value, size, places) => print(awayFromZero(100n * value, size), places + 2))),
  ];
}

function quantile(rows, key, decimal, interpolate) {
  const [[a, b, digits], size] = [fraction(decimal), BigInt(rows.length)];
  if (!interpolate) return cell(rows[Math.max(1, Number((a * size + b - 1n) / b)) - 1], key);
  const [low, part] = [Number((a * (size - 1n)) / b), (a * (size - 1n)) % b];
  const scaled = rows[low][key] * (b - part) + (part === 0n ? 0n : rows[low + 1][key] * part);
  return print(scaled, digits + (PLACES[key] ?? 0)).replace(/\.0*$|(\.\d*[1-9])0+$/, "$1");
}

function winners(rows, question) {
  const [name, wanted] = question.fill.split(":");
  const [amount, [key]] = [BigInt(wanted), keysOf(question)];
  const quantityOf = (row) => atMost(row[name], amount);
  const totals = new Map();
  let [left, clearing] = [amount];
  for (const level of split(rows, question.by)) {
    const asked = total(level.map(quantityOf));
    if (left === 0n || asked === 0n) continue;
    const given = atMost(asked, left);
    for (const row of level) totals.set(row.owner, (totals.get(row.owner) ?? 0n) + (quantityOf(row) * given) / asked);
    [left, clearing] = [left - given, cell(level[0], key)];
  }
  return [...totals.keys()]
    .sort()
    .flatMap((owner) => (totals.get(owner) > 0n ? [[owner, print(totals.get(owner)), clearing]] : []));
}

function pickedOf(rows, question) {
  const { quantiles, interpolate, top, at, fill, select, by } = question;
  const placed = filled(rows, ...keysOf(question));
  if (fill) return winners(rows, question);
  if (quantiles) return quantiles.map((p) => [String(p), quantile(rows, keysOf(question)[0], p, interpolate)]);
  if (top) return placed.slice(0, top).map((row) => select.map((name) => cell(row, name)));
  if (!at) return by ? rows.map((row) => select.map((name) => cell(row, name))) : [[]];
  const places = at.map((place) => place.split(/[:,]/));
  const names = [...new Set(places.flatMap(([, ...shown]) => shown))];
  return places
    .filter(([position]) => position <= placed.length)
    .map(([position, ...shown]) => [
      position,
      ...names.map((name) => (shown.includes(name) ? cell(placed[position - 1], name) : null)),
    ]);
}

/** Every question must state its `minRows`, and order its rows fully where it shows more than keys. */
export function plainAnswers(study, rows) {
  const trimming = trimmingOf(study);
  const trimmed = trimming.groups && trim(rows, trimming);
  const answers = { tables: {}, trimmed: trimmed && rows.length - trimmed.length };
  for (const question of study.questions) {
    const { name, groupBy = [], by = [], quantiles, fill, ranks, count } = question;
    const required = [...(quantiles || fill ? keysOf(question) : []), ...(fill ? [fill.split(":")[0]] : [])];
    const groups = split(counting(trimming.questions.includes(question) ? trimmed : rows, ...required), groupBy)
      .filter((group) => meets(group, question))
      .map((group) => group.sort(orderBy(by)));
    if (!ranks) {
      answers.tables[name] = groups.flatMap((group) =>
        pickedOf(group, question).map((line) => [
          ...groupBy.map((column) => cell(group[0], column)),
          ...figuresOf(group, question),
          ...line,
        ]),
      );
      continue;
    }
    answers.ranks = rows.map(({ id }) => {
      const group = groups.find((some) => some.some((row) => row.id === id));
      const own = group?.find((row) => row.id === id);
      const rank = group && 1 + group.filter((other) => orderBy(by)(other, own) < 0).length;
      return [...(count ? [group?.length] : []), rank].map((number) => (number ? String(number) : null));
    });
  }
  return answers;
}
