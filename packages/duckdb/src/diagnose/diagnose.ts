// A chain fails as one statement, so the verb at fault has to be worked out afterwards.

import { blame, messageOf, PintailError, showList } from "@pintail/base";
import {
  type Binder,
  type BoundVerb,
  distanceBetween,
  matchTest,
  nodesOf,
  type Rel,
  type Scalar,
  scalarsOf,
  walk,
} from "@pintail/core";
import { DUCKDB } from "../dialect/dialect.ts";
import { kernelBehind } from "../engine/failures.ts";
import { Inquest } from "./culprit.ts";

interface Suspect extends BoundVerb {
  readonly nodes: readonly Rel[];
  readonly scalars: readonly Scalar[];
}

/** Each verb with the work that it added. */
function suspectsIn({ trail }: Binder): Suspect[] {
  const seen = new Set<Rel>();
  return trail.map((bound) => {
    const nodes = nodesOf(bound.frame.node).filter((node) => !seen.has(node));
    for (const node of nodes) seen.add(node);
    return { ...bound, nodes, scalars: nodes.flatMap(scalarsOf).flatMap((scalar) => walk(scalar)) };
  });
}

/** The first verb that uses a primitive which passes the test. A join's own are added after it is bound. */
export function verbUsing(binder: Binder, test: (primitive: string) => boolean): string | undefined {
  const inJoin = (node: Rel): readonly Scalar[] => {
    if (node.kind === "spatialJoin") return walk(matchTest(node.match, node.x, node.y));
    return node.kind === "nearestJoin" ? walk(distanceBetween(node.x, node.y, node.geodesic)) : [];
  };
  const uses = ({ nodes, scalars }: Suspect): boolean =>
    nodes.some((node) => test(node.kind === "join" ? node.how : node.kind)) ||
    [...scalars, ...nodes.flatMap(inJoin)].some((scalar) => test("fn" in scalar ? scalar.fn : scalar.kind));
  return suspectsIn(binder).find(uses)?.verb;
}

/** A mistake of types shows without running anything, so each verb is tried in turn. */
async function firstToFail(binder: Binder): Promise<string | undefined> {
  for (const { verb, frame } of binder.trail) {
    const fails = await binder.describe(frame.node, frame.fields).then(
      () => false,
      () => true,
    );
    if (fails) return verb;
  }
  return undefined;
}

const NEEDS_VALID_INPUT =
  /union|intersection|difference|touches|crosses|overlaps|equals|within$|contains|cover|relate/i;

function parsesRows(scalar: Scalar): boolean {
  return (
    scalar.kind === "call" &&
    /^from(Text|Wkb|HexWkb|GeoJSON)$/.test(scalar.fn) &&
    scalar.args[0]?.kind !== "literal"
  );
}

function couldCause(error: PintailError, { nodes, scalars }: Suspect): boolean {
  const message = messageOf(error.cause ?? error).toLowerCase();
  if (error.hint.startsWith("Some text or bytes")) return scalars.some(parsesRows);
  if (error.code === "INVALID_GEOMETRY" && nodes.some(({ kind }) => kind === "spatialJoin")) return true;
  return scalars.some((scalar) => {
    if (scalar.kind === "raw") return true;
    if (scalar.kind === "cast")
      return message.startsWith("conversion") && scalar.args[0].type.kind === "text";
    if (scalar.kind !== "call" && scalar.kind !== "aggregate") return false;
    if (error.code === "INVALID_GEOMETRY" && NEEDS_VALID_INPUT.test(scalar.fn)) return true;
    if (scalar.kind === "aggregate") return false;
    if (message.includes("overflow")) return /^(add|sub|mul)$/.test(scalar.fn);
    const rendering = DUCKDB.functions[scalar.fn];
    if (typeof rendering === "string")
      return rendering.length > 4 && message.includes(rendering.toLowerCase());
    return "load" in rendering && kernelBehind(error) === rendering.name;
  });
}

const READING =
  /^(IO|HTTP) Error|\bhttp\b|transferred a partial|parquet|\bgdal\b|\bcsv\b|thrift|tprotocol|zstd|snappy|invalid (utf|unicode)|end of binary data|\bwkb\b/i;

export async function diagnose(error: unknown, binder: Binder, resultVerb: string): Promise<unknown> {
  if (!(error instanceof PintailError)) return error;
  if (error.verb) return isOfRow(error) ? located(error, binder, raisersOf(error, binder)) : error;
  const message = messageOf(error.cause ?? "");
  if (error.code === "UNSUPPORTED") {
    const indexing = /^sphere/.test(String(error.value))
      ? verbUsing(binder, (name) => name === "spatialJoin")
      : undefined;
    return blame(verbUsing(binder, (name) => name === error.value) ?? indexing ?? resultVerb, error);
  }
  if (!error.cause || /^(ABORTED|WRITE_FAILED|OUT_OF_MEMORY)$/.test(error.code))
    return blame(resultVerb, error);
  const suspects = suspectsIn(binder);
  const files = suspects.flatMap(({ nodes }) =>
    nodes.flatMap((node) => (node.kind === "scan" ? (node.table.files ?? []) : [])),
  );
  if (files.length > 0 && !kernelBehind(error) && READING.test(message)) {
    const named = files.filter((file) => message.includes(file));
    const value = named.length > 0 ? named : files;
    return new PintailError("READ_FAILED", `${showList(value, 3)} could not be read: ${error.problem}`, {
      hint: "Check that the file is whole, and that nothing is writing to it.",
      verb: "read",
      value,
      cause: error.cause,
    });
  }
  const isOfTypes = /^(Binder|Catalog|Parser) Error/.test(message);
  const likely = isOfTypes ? [] : suspects.filter((suspect) => couldCause(error, suspect));
  const last = suspects.findLast(({ scalars }) =>
    scalars.some(({ kind }) => kind === "call" || kind === "aggregate"),
  );
  const guess = (isOfTypes ? await firstToFail(binder) : likely[0]?.verb) ?? last?.verb ?? resultVerb;
  if (isOfTypes || !isOfRow(error)) return blame(guess, error);
  const working = suspects.filter(
    ({ scalars, nodes }) => scalars.length > 0 && nodes.some(({ kind }) => kind !== "scan"),
  );
  return blame(guess, await located(error, binder, likely.length > 0 ? likely : working));
}

/** Whether the engine met it while running, in some row. */
const isOfRow = ({ code, cause }: PintailError): boolean =>
  /^(INVALID_GEOMETRY|INVALID_DATA|TYPE_MISMATCH|ENGINE|LIMIT_EXCEEDED)$/.test(code) &&
  /^(Invalid Input|Conversion|Out of Range) Error/.test(messageOf(cause ?? ""));

/** The verbs that hold the guard which raised the error. It may be named after a method inside one of them. */
function raisersOf({ verb, hint }: PintailError, binder: Binder): Suspect[] {
  const raises = (scalar: Scalar): boolean =>
    scalar.kind === "literal" &&
    typeof scalar.value === "string" &&
    scalar.value.includes(`${verb}\u001f${hint}`);
  return suspectsIn(binder).filter(({ scalars }) => scalars.some(raises));
}

/** The error with the verb that really failed, and its row. On a cluster, running the chain again would cost too much. */
async function located(
  error: PintailError,
  binder: Binder,
  suspects: readonly Suspect[],
): Promise<PintailError> {
  if (binder.backend !== binder.session.localBackend) return error;
  const inquest = new Inquest(binder, error);
  const culprit = await inquest.firstToFail(suspects);
  if (!culprit) return error;
  const isInvalid = /makeValid/.test(error.hint);
  const row = (isInvalid ? await inquest.invalidRowOf(culprit) : undefined) ?? (await inquest.rowOf(culprit));
  const { code, problem, hint, value, cause, verb = culprit.verb } = error;
  return new PintailError(code, row ? `${problem} ${row}` : problem, { hint, value, cause, verb });
}
