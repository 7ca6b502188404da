/** By their names in lower case, since ArcGIS and WFS ignore it. */
export const parametersOf = (url: URL): Map<string, string> =>
  new Map(Array.from(url.searchParams, ([key, value]) => [key.toLowerCase(), value]));

export type Changes = Readonly<Record<string, string | number | boolean | undefined>>;

/** A copy of the address with these parameters in place of any of the same names. `undefined` only removes one. */
export function withParameters(url: URL, changes: Changes, pathname = url.pathname): URL {
  const made = new URL(url);
  made.pathname = pathname;
  const names = Object.keys(changes).map((key) => key.toLowerCase());
  for (const key of [...made.searchParams.keys()])
    if (names.includes(key.toLowerCase())) made.searchParams.delete(key);
  for (const [key, value] of Object.entries(changes))
    if (value !== undefined) made.searchParams.set(key, String(value));
  return made;
}
