import { type Engine, invalidArgument, show } from "@pintail/core";

/** The key under which a `Database` keeps its engine. */
export const ENGINE = Symbol("engine");

export function checkDatabase(value: unknown, name: string): Engine {
  const engine = (value as { [ENGINE]?: Engine } | null)?.[ENGINE];
  if (engine) return engine;
  throw invalidArgument(`${name} cannot be ${show(value)}.`, "Give a Database from connect().", value);
}
