const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?))? ?(?:Z|UTC|([-+]\d\d):?(\d\d)?)?$/i;

/** The moment that ISO 8601 text names, in UTC unless it has an offset. `new Date` would use the machine's zone. */
export function isoTime(text: string): Date | undefined {
  const [, day, clock, hours, minutes = "00"] = ISO.exec(text.trim()) ?? [];
  // V8 takes 30 February for a day in March.
  if (!day || !new Date(day).toJSON()?.startsWith(day)) return undefined;
  if (!clock) return new Date(day);
  const time = new Date(`${day}T${clock.replace(",", ".")}${hours ? `${hours}:${minutes}` : "Z"}`);
  return Number.isNaN(time.getTime()) ? undefined : time;
}
