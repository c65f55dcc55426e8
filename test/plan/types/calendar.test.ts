import { expect, test } from "vitest";
import { civilFromDays, daysFromCivil, weekdayOf } from "../../../src/plan/types/calendar.ts";
import { DATE, TIMESTAMP } from "../../../src/plan/types/data-type.ts";
import { formatValue, parseValue } from "../../../src/plan/types/text.ts";

test("the calendar is JavaScript's, from 2000 years before 1970 to 9000 after", () => {
  const wrong = [];
  for (let days = -730_000; days < 3_300_000; days += 53) {
    const date = new Date(days * 86_400_000);
    const { year, month, day } = civilFromDays(days);
    const agrees =
      year === date.getUTCFullYear() &&
      month === date.getUTCMonth() + 1 &&
      day === date.getUTCDate() &&
      (weekdayOf(days) + 1) % 7 === date.getUTCDay() &&
      daysFromCivil(year, month, day) === days;
    if (!agrees) {
      wrong.push(days);
    }
  }
  expect(wrong).toEqual([]);
});

test.each([
  [DATE, -(2 ** 31)],
  [DATE, 2 ** 31 - 1],
  [TIMESTAMP, -(2n ** 63n)],
  [TIMESTAMP, 2n ** 63n - 1n],
  [TIMESTAMP, -1n],
])("the extremes survive a trip through text: %o %s", (type, value) => {
  expect(parseValue(type, formatValue(type, value))).toBe(value);
});
