import { installed } from "@pintail/base";
import type Sqlite from "libsql";

export type Row = Record<string, string | number | null>;

export const rowsOf = (db: Sqlite.Database, sql: string, ...values: unknown[]): Row[] =>
  db.prepare(sql).all(values) as Row[];

/**
 * Runs `work` with each file attached under its key. libsql keeps a connection, and so its file, open until its
 * statements are collected, and Windows will not rename an open file. A file that is detached closes at once.
 */
export async function withSqlite<T>(
  files: Readonly<Record<string, string>>,
  work: (db: Sqlite.Database) => T,
): Promise<T> {
  const db = new (installed<typeof Sqlite>("libsql"))(":memory:");
  const attached: string[] = [];
  try {
    db.exec("PRAGMA foreign_keys = OFF");
    for (const [name, file] of Object.entries(files)) {
      db.prepare(`ATTACH ? AS ${name}`).run([file]);
      attached.push(name);
    }
    return work(db);
  } finally {
    if (db.inTransaction) db.exec("ROLLBACK");
    for (const name of attached) db.exec(`DETACH ${name}`);
    db.close();
  }
}

/**
 * The last connection to a database moves its write-ahead log into it and deletes the log, and the first undoes
 * what a journal shows to be half done. So a log that is still there afterwards is in use.
 */
export async function settleSqliteLog(file: string): Promise<void> {
  await withSqlite({ logged: file }, (db) => db.exec("SELECT count(*) FROM logged.sqlite_master"));
}
