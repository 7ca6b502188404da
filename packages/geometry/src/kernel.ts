/** What a kernel takes or gives. Geometry crosses as a BLOB of WKB. */
export type KernelType =
  "BOOLEAN" | "DOUBLE" | "BIGINT" | "VARCHAR" | "BLOB" | "BLOB[]" | "DOUBLE[]" | "BIGINT[]";

/** Lists for a whole vector: row `i` has `lengths[i]` of the items, following those of the rows before it. */
export interface FlatLists {
  readonly lengths: Uint32Array;
  readonly items: BigInt64Array | Float64Array;
}

/**
 * Maps whole vectors to a whole vector. No row's result may depend on the others, since threads share out the rows.
 * In: a `Float64Array` for DOUBLE (NaN where null), a `BigInt64Array` for BIGINT (0 where null), else an array.
 * Out: an array with nulls, a typed array, or `FlatLists` for lists of numbers.
 */
export type KernelBody = (
  columns: readonly ArrayLike<unknown>[],
  count: number,
) => ArrayLike<unknown> | FlatLists;

/** A function that the engine lacks, written in JavaScript and called from SQL. */
export interface Kernel {
  readonly name: string;
  readonly parameters: readonly KernelType[];
  readonly returns: KernelType;
  /** Its first argument is the handle of an index. */
  readonly isIndexed?: boolean;
  /** It only fetches what was worked out beforehand, often by row id. That is never worth another thread. */
  readonly isLookUp?: boolean;
  /** NaN in its result stands for null. */
  readonly givesNaNForNull?: boolean;
  /** Imports the code and its libraries, when a query first needs them. */
  load(): Promise<KernelBody>;
}

/** A body that works row by row, and gives null where any argument is missing. */
export function eachRow<Args extends unknown[]>(compute: (...args: Args) => unknown): KernelBody {
  return (columns, count) => {
    const results = new Array<unknown>(count);
    const args = new Array<unknown>(columns.length);
    for (let row = 0; row < count; row++) {
      let isMissing = false;
      for (let i = 0; i < args.length; i++) {
        args[i] = columns[i]?.[row];
        isMissing ||= args[i] === null || Number.isNaN(args[i]);
      }
      results[row] = isMissing ? null : compute(...(args as Args));
    }
    return results;
  };
}
