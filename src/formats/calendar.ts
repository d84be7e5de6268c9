/** `month` counts from 1. A two-digit year is a leap year when it divides by four, which year 0 does here too. */
export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return 30 + ((month + (month >> 3)) & 1);
  return year % (year % 100 ? 4 : 400) ? 28 : 29;
}

export function isCalendarDay(year: number, month: number, day: number): boolean {
  return day > 0 && month > 0 && month < 13 && day <= daysInMonth(year, month);
}
