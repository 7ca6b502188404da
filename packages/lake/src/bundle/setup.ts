// The statements before a bundle's query are never run. They are read, and only the few that Pintail writes are known.

import { PintailError, show } from "@pintail/base";
import { checkS3Options, isInBucket, type S3Options } from "@pintail/net";

export interface LakeSetup {
  readonly alias: string;
  readonly catalog: string;
  /** Given if the data is not where the catalogue says. */
  readonly dataPath: string | undefined;
}

export interface Setup {
  readonly lakes: LakeSetup[];
  /** How each bucket that needs no keys is reached, by its address. */
  readonly publicBuckets: Map<string, S3Options>;
}

export function notRun(reason: string): PintailError {
  return new PintailError("ACCESS_DENIED", `The script was not run: ${reason}.`, {
    hint: "Read it, and run it in DuckDB yourself if you trust it.",
  });
}

/** Pintail sees to these by itself. */
const ROUTINE =
  /^(LOAD (spatial|httpfs|ducklake);|SET geometry_always_xy = true;|SET TimeZone = 'UTC';|-- \S+ needs keys[^\r\n]*)$/;

const TEXT = "'((?:[^']|'')*)'";
const ATTACH = new RegExp(
  `^ATTACH IF NOT EXISTS ${TEXT} AS (lake_[0-9a-f]{8}) \\(READ_ONLY(?:, DATA_PATH ${TEXT}, OVERRIDE_DATA_PATH true)?\\);$`,
);
const PUBLIC_BUCKET = new RegExp(
  `^CREATE OR REPLACE SECRET \\w+ \\(TYPE (?:s3|gcs), SCOPE ${TEXT}, ENDPOINT ${TEXT}, USE_SSL ${TEXT}, ` +
    `URL_STYLE ${TEXT}, REGION ${TEXT}, KEY_ID '', SECRET '', SESSION_TOKEN ''\\);$`,
);

const partsOf = (pattern: RegExp, line: string): (string | undefined)[] =>
  (pattern.exec(line) ?? []).slice(1).map((text) => text?.replaceAll("''", "'"));

export function parseSetup(lines: readonly string[]): Setup {
  const setup: Setup = { lakes: [], publicBuckets: new Map() };
  for (const line of lines.filter((one) => !ROUTINE.test(one))) {
    const [target, alias, dataPath] = partsOf(ATTACH, line);
    const [scope = "", host, isSecure, urlStyle, region] = partsOf(PUBLIC_BUCKET, line);
    if (alias && target?.startsWith("ducklake:"))
      setup.lakes.push({ alias, catalog: target.slice("ducklake:".length), dataPath });
    else if (isInBucket(scope)) {
      const endpoint = `${isSecure === "true" ? "https" : "http"}://${host}`;
      setup.publicBuckets.set(scope, checkS3Options({ endpoint, urlStyle, region, anonymous: true }, "s3"));
    } else throw notRun(`${show(line)} is not a statement that a bundle needs`);
  }
  return setup;
}
