/** `month` counts from 1. A two-digit year is a leap year when it divides by four, which year 0 does here too. */
export function isCalendarDay(year: number, month: number, day: number): boolean {
  if (!(day > 0 && month > 0 && month < 13)) return false;
  if (month !== 2) return day <= 30 + ((month + (month >> 3)) & 1);
  return day <= (year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28);
}
