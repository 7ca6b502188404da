import type { ResultOptions } from "@pintail/base";
import type { Backend, Binder, Catalog, Crs, Frame, Plan, Session } from "@pintail/core";
import type { Position } from "geojson";
import { EMBEDDED } from "./backend.ts";
import { resolveCrs } from "./crs/resolve.ts";
import { diagnose } from "./diagnose/diagnose.ts";
import type { Engine } from "./engine/engine.ts";
import { foreignTable } from "./foreign-table.ts";
import { portable, requireNoKernelReached, scriptOf } from "./portable/portable.ts";
import { projectInEngine } from "./project.ts";
import { DatabaseCatalog } from "./stored/database-catalog.ts";

/** Where a session's plans run, and where its named tables are. */
export interface SessionParts {
  readonly backend?: Backend;
  readonly catalog: Catalog;
}

/**
 * A session with an embedded DuckDB, which describes CRSs, reads files and decodes results.
 * It runs the plans too, unless the session is given another backend.
 */
export class DuckdbSession<Parts extends SessionParts = SessionParts> implements Session {
  readonly engine: Engine;
  readonly localBackend = EMBEDDED;
  readonly parts: Parts;

  /** `makeParts` may keep the session, and use its engine. */
  constructor(engine: Engine, makeParts: (session: Session) => Parts) {
    this.engine = engine;
    this.parts = makeParts(this);
  }

  get backend(): Backend {
    return this.parts.backend ?? EMBEDDED;
  }

  get catalog(): Catalog {
    return this.parts.catalog;
  }

  crs(definition: string): Promise<Crs | null> {
    return resolveCrs(this.engine, definition);
  }

  project(points: readonly Position[], from: Crs, to: Crs, options: ResultOptions): Promise<Position[]> {
    return projectInEngine(this, points, from, to, options);
  }

  copyOf(plan: Plan, options: ResultOptions): Promise<Frame> {
    return foreignTable(plan, this.engine, options);
  }

  diagnose(error: unknown, binder: Binder, verb: string): Promise<unknown> {
    return diagnose(error, binder, verb);
  }

  async portableSql(table: Frame, binder: Binder): Promise<string> {
    const made = await portable(table, binder);
    await requireNoKernelReached(made.here, binder);
    return scriptOf(made);
  }
}

/** A session whose plans run in the engine, and whose named tables are the engine's own. */
export function sessionOn(engine: Engine): DuckdbSession {
  return new DuckdbSession(engine, () => ({ catalog: new DatabaseCatalog(engine) }));
}
