/** The result of `work`, which is done once for each key. A failure is forgotten, so that it can be tried again. */
export function remembered<Key, T>(
  known: Map<Key, Promise<T>>,
  key: Key,
  work: () => Promise<T>,
): Promise<T> {
  let result = known.get(key);
  if (!result) {
    result = work();
    known.set(key, result);
    result.catch(() => known.delete(key));
  }
  return result;
}
