// How the engine reaches a PostgreSQL server. The password goes in a secret, so it is in no statement but that one.

import { invalidArgument, keepSecret, messageOf, PintailError, show } from "@pintail/base";
import type { Engine } from "./engine.ts";
import { quoteText } from "./text.ts";
export class PostgresAddress {
  /** libpq's `key='value'` pairs, without the password. What they leave out comes from the `PG*` variables. */
  readonly settings: string;
  /** The address without its password or parameters. */
  readonly label: string;
  // Truly private, so that logging a database does not show it.
  readonly #password: string | undefined;

  constructor(given: unknown) {
    const text = given instanceof URL ? given.href : given;
    const [, user, password, hosts = "", database, query] =
      (typeof text === "string" && URL_PARTS.exec(text)) || [];
    if (database === undefined) throw notAnAddress();
    const places = hosts.split(",").map((place) => /^\[?(.*?)\]?(?::(\d*))?$/.exec(place) ?? []);
    const listed = (at: number): string => places.map((place) => place[at] ?? "").join(",");
    const stated = { user, password, host: listed(1), port: listed(2), dbname: database.slice(1) };
    const pairs = [
      ...Object.entries(stated),
      ...(query ?? "").split("&").map((pair) => pair.split(/=(.*)/s)),
    ];
    const settings = new Map(
      pairs.flatMap(([key = "", value]) => (value && value !== "," ? [[key, decoded(value)] as const] : [])),
    );
    if ([...settings.keys()].some((key) => !/^[a-z_]+$/.test(key))) throw notAnAddress();
    if (settings.has("sslpassword"))
      throw invalidArgument(
        "The address holds the password of a key file.",
        "Put sslpassword in a service file, and name that service.",
      );
    this.#password = settings.get("password");
    for (const secret of [this.#password, process.env.PGPASSWORD]) keepSecret(secret);
    settings.delete("password");
    if (!settings.has("connect_timeout") && !process.env.PGCONNECT_TIMEOUT)
      settings.set("connect_timeout", "30");
    settings.set("client_encoding", "UTF8");
    this.settings = [...settings]
      .map(([key, value]) => `${key}='${value.replace(/['\\]/g, "\\$&")}'`)
      .join(" ");
    this.label = `postgres://${user ? `${user}@` : ""}${hosts}${database}`;
  }

  /** Loads the extension, and gives the option with which ATTACH names the password, if there is one. */
  async prepare(engine: Engine, option: "SECRET" | "META_SECRET"): Promise<string[]> {
    await engine.load("postgres_scanner");
    if (this.#password === undefined) return [];
    await engine.run(
      `CREATE OR REPLACE TEMPORARY SECRET pintail_postgres (TYPE postgres, PASSWORD ${quoteText(this.#password)})`,
    );
    return [`${option} 'pintail_postgres'`];
  }

  /** The error for a server that would not have us, or undefined if this is about something else. */
  refusal(cause: unknown): PintailError | undefined {
    const reason = /Unable to connect to Postgres at .*?": (.*)/s.exec(
      messageOf((cause as Error).cause ?? cause),
    )?.[1];
    if (reason === undefined) return undefined;
    const isDenied = /authentication failed|no password supplied|pg_hba|permission denied/.test(reason);
    const words = reason.split("\n")[0]?.replace(/^connection to server .*? failed: (FATAL: +)?/, "");
    return new PintailError(
      isDenied ? "ACCESS_DENIED" : "READ_FAILED",
      `${show(this.label)} could not be reached: ${words}.`,
      {
        hint: isDenied
          ? "Check the user and the password, in the address or in PGUSER and PGPASSWORD."
          : "Check the host, port and database, and that the server is running.",
        value: this.label,
      },
    );
  }
}

const URL_PARTS = /^postgres(?:ql)?:\/\/(?:([^:@/?]*)(?::([^/?]*))?@)?([^/?@]*)((?:\/[^?@]*)?)(?:\?(.*))?$/is;

export const isPostgresUrl = (given: unknown): boolean => /^postgres(ql)?:/i.test(String(given));

/** It never quotes what it was given, which may hold a password. */
function notAnAddress(): PintailError {
  return invalidArgument(
    "That is not the address of a PostgreSQL database.",
    'Write "postgres://user:password@host:5432/database", with encodeURIComponent() round a password that has / ? % or @.',
  );
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw notAnAddress();
  }
}
