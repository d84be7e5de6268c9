const DAY = 24 * 60 * 60 * 1000;

/**
 * The day that a `Date` stands for, in the layout of a `date`. A date input gives midnight in UTC, whereas a date
 * picker gives a time of the local day.
 */
export function dayOf(date: Date, layout: string): string {
  const [year, month, day] =
    date.getTime() % DAY === 0
      ? [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate()]
      : [date.getFullYear(), date.getMonth(), date.getDate()];
  const digits = (number: number, length: number): string => `${number}`.padStart(length, "0");
  return layout
    .replace("Y", digits(year, 4))
    .replace("y", digits(year % 100, 2))
    .replace("m", digits(month + 1, 2))
    .replace("d", digits(day, 2));
}
