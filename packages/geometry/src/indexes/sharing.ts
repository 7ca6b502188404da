// How an index says what to do with its parts when it is handed to another thread. All else is copied.

const fixedArrays = new WeakSet<ArrayBufferView>();

/** Marks an array of which threads can use the one copy: they only read it, or each writes to its own part. */
export function fixed<Numbers extends ArrayBufferView>(array: Numbers): Numbers {
  fixedArrays.add(array);
  return array;
}

export const isFixedArray = (array: ArrayBufferView): boolean => fixedArrays.has(array);

/** What can be worked out again. Another thread starts with an empty one. */
export class Cache<Key, Value> extends Map<Key, Value> {}
