// Compiled, never run. Each @ts-expect-error fails the test if its line compiles.
import type { Geometry } from "geojson";
import { across, type Expr, from, ifElse, lit, n, read, sql, type Table } from "pintail";
import { expectTypeOf } from "vitest";

interface City {
  name: string;
  country: string;
  pop: number;
  mayor: string | null;
}
type Shape = Geometry | null;

const cities = read<City>("cities.geojson");
const countries = read<{ name: string; gdp: number }>("countries.geojson");
const first = async <Row>(rows: Promise<Row[]>) => (await rows)[0] as Row;

expectTypeOf(await first(cities.select("name").toArray())).toEqualTypeOf<{ name: string; geometry: Shape }>();
expectTypeOf(await first(cities.select("pop").toArray({ geometry: "wkt" }))).toEqualTypeOf<{
  pop: number;
  geometry: string | null;
}>();
expectTypeOf(await cities.rename({ pop: "people" }).pull("people")).toEqualTypeOf<number[]>();
expectTypeOf(await cities.mutate((c) => ({ pop: c.name.upper() })).pull("pop")).toEqualTypeOf<string[]>();
expectTypeOf(await cities.mutate((c) => ({ m: c.mayor.lower() })).pull("m")).toEqualTypeOf<
  (string | null)[]
>();
expectTypeOf(
  await cities.mutate((c) => ({ size: ifElse(c.pop.gt(1), "a", "b") })).pull("size"),
).toEqualTypeOf<string[]>();
expectTypeOf(await cities.mutate({ one: 1, yes: lit(true), q: sql<number>`1` }).pull("q")).toEqualTypeOf<
  number[]
>();
expectTypeOf(await cities.area({ as: "m2" }).isValid().pull("m2")).toEqualTypeOf<number[]>();
expectTypeOf(
  await first(
    cities
      .groupBy("country")
      .summarise((c) => ({ total: c.pop.sum(), n: n() }))
      .toArray(),
  ),
).toEqualTypeOf<{ country: string; total: number; n: number; geometry: Shape }>();
expectTypeOf(await first(cities.countBy("country").toArray())).toEqualTypeOf<{
  country: string;
  n: number;
}>();
expectTypeOf(await cities.leftJoin(countries, { by: { country: "name" } }).pull("gdp")).toEqualTypeOf<
  (number | null)[]
>();
expectTypeOf(await cities.innerJoin(countries, { by: "name" }).pull("name")).toEqualTypeOf<string[]>();
expectTypeOf(await cities.spatialJoin(countries).pull("name_y")).toEqualTypeOf<(string | null)[]>();
expectTypeOf(
  await cities.spatialJoin(countries, { how: "inner", suffix: ["", "_zone"] }).pull("name_zone"),
).toEqualTypeOf<string[]>();
expectTypeOf(await cities.h3Bin(5, (c) => ({ people: c.pop.sum() })).pull("people")).toEqualTypeOf<
  number[]
>();
expectTypeOf((await cities.toGeoJSON()).features[0]?.properties.pop).toEqualTypeOf<number | undefined>();
expectTypeOf(await first(from([{ a: 1, geometry: "POINT (1 2)" }]).toArray())).toEqualTypeOf<{
  a: number;
  geometry: Shape;
}>();

// @ts-expect-error
cities.select("nmae");
// @ts-expect-error
cities.filter((c) => c.popp.gt(1));
// @ts-expect-error
cities.filter((c) => c("popp").gt(1));
// @ts-expect-error
cities.filter((c) => c.pop.gt("many"));
// @ts-expect-error
cities.filter((c) => c.mayor === null);
// @ts-expect-error
cities.select("name").arrange("pop");
// @ts-expect-error
cities.rename({ popp: "people" });
// @ts-expect-error
cities.rename({ pop: "people" }).pull("pop");
const totals = cities.groupBy("country").summarise((c) => ({ total: c.pop.sum() }));
// @ts-expect-error
totals.pull("name");
// @ts-expect-error
cities.leftJoin(countries, { by: "country" });
// @ts-expect-error
cities.spatialJoin(countries).pull("name");
// @ts-expect-error
cities.dropGeometry().pull("geometry");
// @ts-expect-error
cities.buffer(1, { quadSegment: 2 });
// @ts-expect-error
from([{ a: 1 }], { crss: 4326 });

// With an unknown row type, any name goes, and a variable can be reassigned.
let loose = read("fires.csv");
loose = loose
  .filter((c) => c("year").gte(2020).and(c.name.startsWith("A"), c.length.gt(1)))
  .mutate((c) => ({ size: c.geometry.buffer(c("radius")).area() }))
  .rename({ a: "b" })
  .select("b", "size")
  .arrange("b", (c) => [c("size").desc()])
  .leftJoin(countries, { by: { b: "name" } })
  .spatialJoin(cities)
  .groupBy("b")
  .summarise((c) => ({ size: c("size").sum() }))
  .h3Bin(5, (c) => ({ burnt: c("area_ha").sum() }))
  .pipe((table) => table.buffer((c) => c("n")))
  .dropGeometry();
expectTypeOf((await first(loose.toArray())).geometry).toEqualTypeOf<Shape>();

// A function over any table, or over some of the columns, takes a table that has more.
const takesAny = (table: Table) => table.count();
const takesCities = (table: Table<City>) => table.pull("pop");
takesAny(cities.area());
takesAny(loose.groupBy("b"));
takesCities(cities.area());

// A column offers the methods that fit its type.
const dated = from([{ name: "a", pop: 1, at: new Date(0), isBig: true, geometry: "POINT (0 0)" }]);
// @ts-expect-error
dated.mutate((c) => ({ made: c.name.sqrt() }));
// @ts-expect-error
dated.mutate((c) => ({ made: c.pop.upper() }));
// @ts-expect-error
dated.mutate((c) => ({ made: c.name.buffer(1) }));
// @ts-expect-error
dated.mutate((c) => ({ made: c.geometry.year() }));
// @ts-expect-error
dated.mutate((c) => ({ made: c.pop.add("1 day") }));
const fitting = dated.transmute((c) => ({
  later: c.at.mean().add("1 day"),
  count: c.isBig.not().sum(),
  label: c.pop.concat("!").split("").at(0),
  size: c.geometry.buffer(c.pop).area({ units: "ha" }).round(),
}));
expectTypeOf(await first(fitting.dropGeometry().toArray())).toEqualTypeOf<{
  later: Date;
  count: number;
  label: string | null;
  size: number;
}>();

// Helpers over any expression, or over one of any type, take those of known types.
const shout = (value: Expr) => value.upper();
const doubled = <T>(value: Expr<T>) => value.mul(2);
const halved = <T extends number | null>(value: Expr<T>) => value.div(2);
dated.mutate((c) => {
  const all: Expr[] = [c.name, c.pop, c.geometry];
  return { a: shout(c.name), b: doubled(c.pop), c: halved(c.pop), d: all[0]?.isNull() };
});

expectTypeOf(
  await dated.mutate(across(["pop"], (column) => column.sum(), { as: "{name}_all" })).pull("pop_all"),
).toEqualTypeOf<number[]>();
expectTypeOf(await dated.mutateRows((row) => ({ long: row.name.length > 3 })).pull("long")).toEqualTypeOf<
  boolean[]
>();
expectTypeOf(await cities.leftJoin(dated, { on: (x, y) => x.pop.gt(y.pop) }).pull("name_y")).toEqualTypeOf<
  (string | null)[]
>();
expectTypeOf(await cities.asofJoin(dated, { on: "pop", by: "name" }).pull("at")).toEqualTypeOf<
  (Date | null)[]
>();

// A file of plain rows brings no second geometry to a join.
const rates = read<{ name: string; rate: number }>("rates.csv");
// @ts-expect-error
cities.leftJoin(rates, { by: "name" }).pull("geometry_y");
cities.leftJoin(countries, { by: "name" }).pull("geometry_y");
expectTypeOf((await first(rates.toArray())).geometry).toEqualTypeOf<Shape>();

// So do helpers whose types have names of their own.
type AnyColumn = Expr;
type Amount = Expr<number>;
const lowered = (value: AnyColumn) => value.lower();
const rooted = (value: Amount): Amount => value.sqrt();
const same = <T>(value: Expr<T>): Expr<T> => value.first();
dated.mutate((c) => ({ a: lowered(c.name), b: same(rooted(c.pop)).add(1), c: doubled(rooted(c.pop)) }));
dated.mutate(across(["pop"], rooted));
