/** Sets a key that a user chose. Plain assignment to `__proto__` would change the prototype instead. */
export function setOwn(record: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== "__proto__") record[key] = value;
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
}

type Row = Record<string, unknown>;
type Builder = (columns: readonly ArrayLike<unknown>[], count: number) => Row[];

const MOST_BUILDERS = 200;
const builders = new Map<string, Builder>();

/**
 * An object literal is several times quicker than setting keys one by one, so one is compiled for each list of
 * names. Names enter the code only as JSON strings, and `__proto__` as a computed key, which is an ordinary one.
 */
function compile(names: readonly string[]): Builder {
  const entries = names.map(
    (name, i) => `${name === "__proto__" ? '["__proto__"]' : JSON.stringify(name)}: c${i}[row]`,
  );
  const body = `
    const [${names.map((_, i) => `c${i}`)}] = columns;
    const rows = new Array(count);
    for (let row = 0; row < count; row++) rows[row] = { ${entries} };
    return rows;`;
  try {
    return new Function("columns", "count", body) as Builder;
  } catch {
    // Node can be run with compiling from strings switched off.
    return (columns, count) =>
      Array.from({ length: count }, (_, row) =>
        Object.fromEntries(names.map((name, i) => [name, columns[i]?.[row]])),
      );
  }
}

/** Turns equally long columns into one object per row. */
export function toRecords(
  names: readonly string[],
  columns: readonly ArrayLike<unknown>[],
  count: number,
): Row[] {
  const key = JSON.stringify(names);
  let build = builders.get(key);
  if (!build) {
    if (builders.size >= MOST_BUILDERS) builders.clear();
    build = compile(names);
    builders.set(key, build);
  }
  return build(columns, count);
}
