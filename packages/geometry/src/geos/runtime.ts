import { pathToFileURL } from "node:url";
import { installed, PintailError, pathOfInstalled } from "@pintail/base";
import type initGeos from "geos-wasm";
import { eachRow, type KernelBody } from "../kernel.ts";
import { readShape, writeShape } from "../shapes/parts.ts";

type Library = Awaited<ReturnType<typeof initGeos>>;

export type OverlayName = "Intersection" | "Difference" | "SymDifference" | "Union";

const STRUCTURE_METHOD = 1;
const MOST_REPAIRS = 4;

async function loadGeos(): Promise<typeof initGeos> {
  try {
    return installed<{ default: typeof initGeos }>("geos-wasm").default;
  } catch {
    // It is an ES module, which Node could not require before 22.12.
    return (await import(/* webpackIgnore: true */ pathToFileURL(pathOfInstalled("geos-wasm")).href)).default;
  }
}

/** GEOS compiled to WebAssembly, for the operations that DuckDB does not expose. Geometries are pointers. */
export class Geos {
  readonly library: Library;
  private readonly messages: string[];
  private readonly reader: number;
  private readonly writer: number;
  private readonly scratch: number;
  private readonly repairing: number;
  private readonly owned: number[] = [];

  private constructor(library: Library, messages: string[]) {
    this.library = library;
    this.messages = messages;
    this.reader = library.GEOSWKBReader_create();
    this.writer = library.GEOSWKBWriter_create();
    this.scratch = library.Module._malloc(8);
    this.repairing = library.GEOSMakeValidParams_create();
    library.GEOSMakeValidParams_setMethod(this.repairing, STRUCTURE_METHOD);
    library.GEOSWKBReader_setFixStructure(this.reader, 1);
    library.GEOSWKBWriter_setOutputDimension(this.writer, 4);
    const iso = 2;
    library.GEOSWKBWriter_setFlavor(this.writer, iso);
  }

  static async load(): Promise<Geos> {
    const messages: string[] = [];
    const keep = (message: string): void => void messages.splice(0, 1, message);
    return new Geos(await (await loadGeos())({ errorHandler: keep, noticeHandler: () => {} }), messages);
  }

  /** Runs `work`, then frees every geometry that it read or made. */
  scoped<T>(work: () => T): T {
    try {
      return work();
    } finally {
      for (const geometry of this.owned.splice(0)) this.library.GEOSGeom_destroy(geometry);
    }
  }

  /** A kernel that works row by row, and frees each row's geometries. */
  eachRow<Args extends unknown[]>(compute: (...args: Args) => unknown): KernelBody {
    return eachRow((...args: Args) => this.scoped(() => compute(...args)));
  }

  /** Takes charge of a new geometry. GEOS reports failure with a null pointer. */
  own(geometry: number): number {
    if (!geometry) throw this.failure();
    this.owned.push(geometry);
    return geometry;
  }

  read(wkb: Uint8Array): number {
    const { Module } = this.library;
    const bytes = Module._malloc(wkb.length);
    try {
      Module.HEAPU8.set(wkb, bytes);
      return this.own(this.library.GEOSWKBReader_read(this.reader, bytes, wkb.length));
    } finally {
      Module._free(bytes);
    }
  }

  write(geometry: number): Uint8Array {
    const { Module } = this.library;
    const bytes = this.library.GEOSWKBWriter_write(this.writer, geometry, this.scratch);
    if (!bytes) throw this.failure();
    const wkb = Module.HEAPU8.slice(bytes, bytes + Module.getValue(this.scratch, "i32"));
    this.library.GEOSFree(bytes);
    return wkb;
  }

  repaired(geometry: number, keepCollapsed = false): number {
    const { library, repairing } = this;
    library.GEOSMakeValidParams_setKeepCollapsed(repairing, Number(keepCollapsed));
    let shape = this.own(library.GEOSMakeValidWithParams(geometry, repairing));
    // Rounding the crossings can leave a new, smaller fault.
    for (let round = 0; round < MOST_REPAIRS && library.GEOSisValid(shape) !== 1; round++)
      shape = this.own(library.GEOSMakeValidWithParams(shape, repairing));
    return shape;
  }

  unionOf(shapes: readonly number[]): number {
    const geometries = shapes.map((shape) => readShape(this.write(shape)));
    return this.own(
      this.library.GEOSUnaryUnion(this.read(writeShape({ type: "GeometryCollection", geometries }))),
    );
  }

  /** A predicate gives 2 when it fails. */
  truth(answer: number): boolean {
    if (answer === 2) throw this.failure();
    return answer === 1;
  }

  /** Reads and frees a string that GEOS returned. */
  text(pointer: number): string {
    if (!pointer) throw this.failure();
    const text = this.library.Module.UTF8ToString(pointer);
    this.library.GEOSFree(pointer);
    return text;
  }

  /** The number that `compute` writes to the address that it is given. */
  number(compute: (address: number) => number): number {
    if (!compute(this.scratch)) throw this.failure();
    return this.library.Module.getValue(this.scratch, "double");
  }

  /** For a function that takes a list of geometries. */
  withAddressOf<T>(geometry: number, use: (address: number) => T): T {
    new DataView(this.library.Module.HEAPU8.buffer).setUint32(this.scratch, geometry, true);
    return use(this.scratch);
  }

  private failure(): PintailError {
    return new PintailError(
      "INVALID_GEOMETRY",
      `GEOS could not use a shape: ${this.messages[0] ?? "no reason given"}.`,
      {
        hint: "Repair it with makeValid() first, or find it with isValid().",
      },
    );
  }
}

let loading: Promise<Geos> | undefined;

export function sharedGeos(): Promise<Geos> {
  loading ??= Geos.load();
  return loading;
}
