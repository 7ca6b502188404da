// What a cluster can do is known from the dialect alone, so these tests need no Spark.
import { connectSedona, from, PintailError, Relation, Table } from "pintail";
import { expect, test } from "vitest";
import { CALLS, rowsOf } from "../../pintail/test/every-verb.ts";
import { box, failure } from "../../pintail/test/helpers.ts";

// Nothing listens here, and nothing needs to.
const cluster = connectSedona("sc://127.0.0.1:1");
const COLUMNS = [
  [3857, box(1, 1, 5, 5)],
  [4326, "POINT (1 1)"],
  [4326, box(1, 1, 5, 5)],
];

/** The reason for a refusal, "" if it runs, "-" if it runs on no engine, or undefined if this is no lazy verb. */
async function verdict([name, given], [crs, shape]) {
  const isOfEdges = name === "spherical" || name === "planar";
  if (isOfEdges && crs !== 4326) return "-";
  const flat = cluster.from(from(rowsOf([shape]), { crs }));
  const table = name === "planar" ? flat.spherical() : flat;
  const args = typeof given === "function" ? given(crs, table) : given;
  const meetsPoints = shape.startsWith("POINT") && /istance$/.test(name);
  const made = table[name](
    ...args.map((one) => (meetsPoints && one instanceof Table ? one.centroid() : one)),
  );
  // spherical() only labels a table, so what counts is whether its edges can then be used.
  const lazy =
    made instanceof Relation ? made.pairs() : name === "spherical" ? made.spatialFilter(shape) : made;
  if (!(lazy instanceof Table)) return void (await Promise.resolve(made).catch(() => {}));
  const error = await lazy.sql().then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error === undefined || error instanceof PintailError).toBe(true);
  if (error?.code === "CRS_MISMATCH") return "-";
  // These ask the cluster while they plan, so only the suite that starts one can vouch for them.
  if (error?.code === "ENGINE")
    expect(name).toMatch(/^(bindCols|describe|graticule|intersection|makeGrid|nearestJoin|pivotWider)$/);
  return error?.code === "UNSUPPORTED" ? error.problem.replace(/^.*?: /, "") : "";
}

const shown = (value) =>
  value instanceof Table
    ? "y"
    : typeof value === "function"
      ? "…"
      : JSON.stringify(value)
          .replace(/"(\w+)":/g, " $1: ")
          .replace(/}$/, " }");

test("the support table is up to date with the dialect", async () => {
  const [everywhere, limited] = [new Set(), new Map()];
  for (const [i, call] of CALLS.entries()) {
    const [name, given, method] = call;
    const verdicts = [];
    for (const column of COLUMNS) verdicts.push(await verdict(call, column));
    if (verdicts.includes(undefined)) continue;
    const isVariant = name === "reducePrecision" || CALLS.findIndex(([other]) => other === name) < i;
    const label = method
      ? `c.geometry.${method}(…)`
      : isVariant
        ? `${name}(${(typeof given === "function" ? given(3857) : given).map(shown).join(", ")})`
        : name;
    if (verdicts.every((reason) => reason.length < 2))
      everywhere.add(method || name === "reducePrecision" ? label : name);
    else
      limited.set(
        label,
        `${verdicts.map((reason) => (reason === "-" ? "" : reason ? "No" : "Yes")).join(" | ")} | ${verdicts.find((reason) => reason.length > 1).replace(/^./, (first) => first.toUpperCase())}`,
      );
  }
  const page = `# What runs on a cluster

Each verb here was compiled for Sedona, with three kinds of geometry. A refused one still works on your machine: before \`db.from()\`
uploads the table, or after the module's \`from()\` brings it back. [Clusters](cluster.md) has the limits of files, results and expressions.

\`spherical()\` is accepted, but what then uses a shape's edges is not. \`reducePrecision\` runs for a grid such as 0.1, 1 or 100.

## Limited or refused

| Verb | Projected | Longitude/latitude points | Other longitude/latitude shapes | Why |
| --- | --- | --- | --- | --- |
${[...limited]
  .sort()
  .map(([label, cells]) => `| \`${label}\` | ${cells} |`)
  .join("\n")}

## Run everywhere

${[...everywhere]
  .filter((name) => !limited.has(name))
  .sort()
  .map((name) => `\`${name}\``)
  .join(", ")}.
`;
  await expect(page).toMatchFileSnapshot("../../../docs/cluster-support.md");
}, 180_000);

test("a refusal comes before the cluster is reached, and names the verb", async () => {
  const lines = cluster.from(["LINESTRING (0 0, 1 1)"], { crs: 4326 });
  expect(await failure(() => lines.buffer(5).centroid().toArray())).toMatchObject({
    code: "UNSUPPORTED",
    verb: "buffer",
  });
});

test("a bad address is refused without showing its token, which never travels in the clear", async () => {
  for (const [url, options] of [
    ["https://a/;token=made-up-token"],
    ["sc://a/;token=made-up-token;x=1"],
    ["sc://a", { token: "made-up-token", tls: false }],
  ]) {
    const { code, message } = await failure(() => connectSedona(url, options));
    expect([code, message.includes("made-up")]).toEqual(["INVALID_ARGUMENT", false]);
  }
});
