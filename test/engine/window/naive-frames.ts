/** Windows by their definition: every row is tested for membership of every frame. */

/** SQL's order of values that are not NULL, with NaN above every number and equal to itself. */
export function compare(left, right) {
  if (Number.isNaN(left) || Number.isNaN(right)) {
    return Number(Number.isNaN(left)) - Number(Number.isNaN(right));
  }
  return Number(left > right) - Number(left < right);
}

function compareBy({ descending, nullsFirst }, left, right) {
  if (left === null || right === null) {
    return (Number(left === null) - Number(right === null)) * (nullsFirst ? -1 : 1);
  }
  return compare(left, right) * (descending ? -1 : 1);
}

export function compareRows(orderBy, left, right) {
  const orders = orderBy.map((key) => compareBy(key, left[key.column], right[key.column]));
  return orders.find((order) => order !== 0) ?? 0;
}

function addInterval(instant, { months, days, hours }, sign) {
  const moved = new Date(instant);
  const year = moved.getUTCFullYear();
  const month = moved.getUTCMonth() + sign * months;
  const lastDay = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  moved.setUTCFullYear(year, month, Math.min(moved.getUTCDate(), lastDay));
  return new Date(moved.getTime() + sign * (days * 24 + hours) * 3_600_000);
}

function addOffset(key, amount, sign) {
  if (typeof key === "number") {
    return key + sign * amount;
  }
  if (typeof key === "bigint") {
    return key + BigInt(sign) * BigInt(amount);
  }
  const moved = addInterval(key, amount, sign);
  return typeof key === "string" ? moved.toISOString().slice(0, 10) : moved;
}

/** Negative if `other` lies before the bound of `own`, zero if on it and positive if after it. */
function sideOf(given, { unit, orderBy }, own, other) {
  const bound = { ...given, amount: given.amount.of?.(own.row) ?? given.amount };
  const sign = { preceding: -1, current: 0, following: 1 }[bound.direction];
  if (bound.amount === "unbounded") {
    return -sign;
  }
  if (unit === "rows") {
    return other.place - (own.place + sign * bound.amount);
  }
  if (unit === "groups" || sign === 0) {
    return other.group - (own.group + (sign === 0 ? 0 : sign * bound.amount));
  }
  const [key] = orderBy;
  const value = own.row[key.column];
  const edge =
    value === null ? null : addOffset(value, bound.amount, key.descending ? -sign : sign);
  return compareBy(key, other.row[key.column], edge);
}

/** `inward` is 1 for a start and -1 for an end. From a NULL key even an open offset reaches the other NULLs. */
function isWithin(bound, inward, window, own, other) {
  const side = inward * sideOf(bound, window, own, other);
  const isOpen =
    bound.isOpen && (bound.direction === "current" || own.row[window.orderBy[0].column] !== null);
  return isOpen ? side > 0 : side >= 0;
}

function isExcluded(exclude, own, other) {
  const isPeer = other.group === own.group;
  return {
    "no others": false,
    "current row": other === own,
    group: isPeer,
    ties: isPeer && other !== own,
  }[exclude];
}

/** The rows of one partition in order, each with its place and the number of its peer group. */
function placed(rows, orderBy) {
  const sorted = rows.toSorted((left, right) => compareRows(orderBy, left, right));
  let group = 0;
  return sorted.map((row, place) => {
    group += Number(place > 0 && compareRows(orderBy, sorted[place - 1], row) !== 0);
    return { row, place, group };
  });
}

/** For each row, in input order: itself as `own`, its `partition`, and the rows of its `frame`. */
export function naiveWindows(rows, window) {
  const partitionKeys = window.partitionBy.map((column) => ({ column }));
  return rows.map((row) => {
    const together = rows.filter((other) => compareRows(partitionKeys, row, other) === 0);
    const partition = placed(together, window.orderBy);
    const own = partition.find((member) => member.row === row);
    const frame = partition
      .filter((other) => isWithin(window.start, 1, window, own, other))
      .filter((other) => isWithin(window.end, -1, window, own, other))
      .filter((other) => !isExcluded(window.exclude, own, other))
      .map((member) => member.row);
    return { own, partition, frame, window };
  });
}
