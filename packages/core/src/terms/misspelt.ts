// A method that does not exist would be a bare TypeError. Here it becomes an error that names the one that was meant.
import { nearNames, PintailError, show } from "@pintail/base";

/** What JavaScript, turf, dplyr and pandas call things, and the advice for each. */
const ELSEWHERE: Readonly<Record<string, string>> = {
  "toUpperCase toLocaleUpperCase": "upper()",
  "toLowerCase toLocaleLowerCase": "lower()",
  "substring substr charAt": "slice(start, end)",
  replaceAll: "replace(), which replaces every match",
  "test like search": "matches(regExp)",
  match: "extract(regExp) for the text, or matches(regExp) for a test",
  "toFixed toPrecision": "round(digits)",
  "getFullYear getUTCFullYear": "year()",
  "getMonth getUTCMonth": "month(), which counts from 1",
  "getDate getUTCDate": "day()",
  "getDay getUTCDay dayOfWeek": "weekday(), in which Monday is 1",
  "getHours getUTCHours": "hour()",
  "getMinutes getUTCMinutes": "minute()",
  "getSeconds getUTCSeconds": "second()",
  getTime: "epoch(), which is in seconds",
  "toISOString toDateString toLocaleDateString strftime": 'format("%Y-%m-%d")',
  "toDate strptime": "toTimestamp()",
  plus: "add()",
  "minus subtract": "sub()",
  "times multiply": "mul()",
  divide: "div()",
  "avg average": "mean()",
  "std stddev stdev": "sd()",
  "fillna fillNull ifNull": "coalesce(value)",
  "map forEach": "mutate(), or mutateRows() for plain JavaScript on each row",
  where: "filter()",
  "sort sortBy orderBy orderby": "arrange()",
  "limit take": "head()",
  "join merge sjoin": "leftJoin(), innerJoin() or spatialJoin()",
  dissolve: "union({ by })",
  "toCrs reproject": "transform(crs)",
  "booleanPointInPolygon booleanWithin": "within()",
  booleanIntersects: "intersects()",
  booleanContains: "contains()",
  pointsWithinPolygon: "spatialFilter()",
  nearestPoint: "nearestJoin()",
  centerOfMass: "centroid()",
  bboxClip: "crop()",
  bbox: "bounds()",
  along: "lineInterpolate(fraction)",
  lineSliceAlong: "lineSubstring(from, to)",
};

const ADVICE = new Map(
  Object.entries(ELSEWHERE).flatMap(([names, advice]) =>
    names.split(" ").map((name) => [name, advice] as const),
  ),
);

function methodsOf(value: object): string[] {
  const names: string[] = [];
  for (let at = Object.getPrototypeOf(value); at && at !== Object.prototype; at = Object.getPrototypeOf(at))
    names.push(...Object.getOwnPropertyNames(at));
  return names;
}

/** Libraries look for methods of their own on any object, so only a name that is very near one of ours counts. */
function adviceFor(owner: object, name: string): string | undefined {
  const advice = ADVICE.get(name);
  if (advice) return `Pintail's spelling is ${advice}.`;
  const edits = name.length > 6 ? 2 : Number(name.length > 3);
  const [near] = nearNames(name.replaceAll("_", ""), methodsOf(owner), edits);
  return near && `Did you mean ${near}()?`;
}

function noSuchMethod(name: string, hint: string, cause?: unknown): PintailError {
  return new PintailError("INVALID_EXPRESSION", `There is no method ${show(name)}.`, {
    hint,
    value: name,
    cause,
  });
}

/** What libraries ask of any value, to tell what it is. */
const PROBES = /^(then|type|toJSON|inspect|length|size|name|[_$@].*)$/;

let lastMissed: string | undefined;

/** Tables and expressions inherit from this. A name that they lack, but that was surely meant for a method, is a function that throws. */
export const EXPLAINING: object = new Proxy(
  {},
  {
    get(target, name, owner): unknown {
      if (typeof name === "symbol" || name in target) return Reflect.get(target, name, owner);
      lastMissed = name;
      const hint = PROBES.test(name) ? undefined : adviceFor(owner, name);
      if (!hint) return undefined;
      return (): never => {
        throw noSuchMethod(name, hint);
      };
    },
  },
);

/** Runs a callback. Any other name that it calls on an expression is explained too. */
export function explainingMisspelling<T>(work: () => T): T {
  lastMissed = undefined;
  try {
    return work();
  } catch (error) {
    throw error instanceof PintailError ? error : (explained(error) ?? error);
  }
}

const OWN_FUNCTIONS =
  "For plain JavaScript or turf, use mutateRows() or filterRows(), whose rows hold real values.";

function explained(cause: unknown): PintailError | undefined {
  const [name = "", message] = [lastMissed, cause instanceof TypeError ? cause.message : ""];
  if (name && message.includes(`${name} is not a function`))
    return noSuchMethod(name, `See the reference for the methods. ${OWN_FUNCTIONS}`, cause);
  const misused = (problem: string, hint: string): PintailError =>
    new PintailError("INVALID_EXPRESSION", problem, { hint, cause });
  if (/\.length\.\w+ is not a function/.test(message))
    return misused(
      "An expression's length is not a property.",
      "Write textLength() for text, size() for a list, or length() for a line.",
    );
  if (!/^(type|coordinates|geometry|geometries|features)$/.test(name)) return undefined;
  return misused(`An expression was taken for GeoJSON, and has no ${show(name)}.`, OWN_FUNCTIONS);
}
