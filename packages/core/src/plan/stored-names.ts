// The names and options of stored tables.
import type { ResultOptions } from "@pintail/base";

/** A stored table's name, alone or after that of its schema. */
export type TableName = string | readonly [schema: string, name: string];

export interface StoredName {
  readonly schema: string;
  readonly name: string;
}

export interface Comments {
  /** What the table holds. `null` removes the comment that it had. */
  comment?: string | null | undefined;
  /** What its columns hold, by name. */
  columnComments?: Readonly<Record<string, string | null>> | undefined;
}

export interface Saving extends ResultOptions, Comments {
  /** Replaces a table of that name. */
  overwrite?: boolean;
  /** Adds the rows to a table of that name. */
  append?: boolean;
  /** Why the change was made, which a lake keeps with the snapshot. */
  message?: string;
}
