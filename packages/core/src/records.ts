/** Sets a key that a user chose. Plain assignment to `__proto__` would change the prototype instead. */
export function setOwn(record: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== "__proto__") record[key] = value;
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Turns equally long columns into one object per row. */
export function toRecords(
  names: readonly string[],
  columns: readonly ArrayLike<unknown>[],
  count: number,
): Record<string, unknown>[] {
  const template: Record<string, unknown> = {};
  for (const name of names) setOwn(template, name, null);
  const records = new Array<Record<string, unknown>>(count);
  // Copies of one template share a hidden class and already own every key.
  for (let row = 0; row < count; row++) records[row] = { ...template };
  for (const [i, name] of names.entries()) {
    const column = columns[i] as ArrayLike<unknown>;
    for (let row = 0; row < count; row++) (records[row] as Record<string, unknown>)[name] = column[row];
  }
  return records;
}
