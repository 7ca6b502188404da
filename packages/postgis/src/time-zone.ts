import { type ResultOptions, show, type Warning } from "@pintail/base";
import type { Server } from "./server.ts";
import { pgText } from "./text.ts";

const HAS_DATE = /\dZ'::timestamptz(?!\s*AT TIME ZONE)/i;

/**
 * A query is the server's own SQL, so it compares a `Date` with a column that has no zone in the server's time zone,
 * where Pintail reads that column as UTC. Changing the zone would change what the user's views mean.
 */
export async function zoneWarnings(
  server: Server,
  query: string,
  options: ResultOptions,
): Promise<Warning[]> {
  if (!HAS_DATE.test(query)) return [];
  const words = new Set(query.toLowerCase().match(/[\p{L}\d_]+/gu));
  const [found] = await server.rows<{ name: string; zone: string }>(
    `
    SELECT attname::text AS name, current_setting('TimeZone') AS zone FROM pg_attribute
    WHERE atttypid IN ('date'::regtype, 'timestamp'::regtype) AND lower(attname) IN (${[...words].map(pgText).join(", ")})
      AND ('2001-01-01'::timestamptz <> '2001-01-01Z' OR '2001-07-01'::timestamptz <> '2001-07-01Z')
    LIMIT 1`,
    options,
  );
  if (!found) return [];
  const message =
    `The server compares a Date with ${show(found.name)}, which has no time zone, in ${found.zone}, but Pintail reads it as UTC. ` +
    "Write AT TIME ZONE 'UTC' after the Date, or use filter().";
  return [{ code: "SERVER_TIME_ZONE", message }];
}
