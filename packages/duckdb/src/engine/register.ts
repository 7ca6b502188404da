import type { DuckDBConnection, DuckDBType } from "@duckdb/node-api";
import type { Vector } from "@duckdb/node-bindings";
import { encodeFailure, messageOf, PintailError } from "@pintail/base";
import { PLAIN } from "@pintail/core";
import type { FlatLists, Kernel, KernelBody, KernelType } from "@pintail/geometry";
import { decodeVector } from "./decode.ts";
import { native } from "./native.ts";
import { readBlobs, readNullable, readNumbers, writeNumbers, writeValidity, writeValues } from "./vectors.ts";

function engineType(type: KernelType): DuckDBType {
  const { api } = native();
  if (type.endsWith("[]")) return api.LIST(api[type.slice(0, -2) as "BLOB" | "DOUBLE" | "BIGINT"]);
  return api[type as Exclude<KernelType, `${string}[]`>];
}

function readArgument(vector: Vector, count: number, type: KernelType): ArrayLike<unknown> {
  if (type === "DOUBLE")
    return readNullable(vector, readNumbers<Float64Array>(vector, count, Float64Array), NaN);
  if (type === "BIGINT")
    return readNullable(vector, readNumbers<BigInt64Array>(vector, count, BigInt64Array), 0n);
  return type === "BLOB" ? readBlobs(vector, count) : decodeVector(vector, count, engineType(type), PLAIN);
}

/** Kept between calls, since the engine copies it. */
let entries = new Uint32Array(0);

/** Lays out the rows' lists, and returns the vector that their items go into. */
function writeListEntries(vector: Vector, lengths: ArrayLike<number>): Vector {
  const { bindings } = native();
  if (entries.length < 4 * lengths.length) entries = new Uint32Array(4 * lengths.length);
  let size = 0;
  for (let row = 0; row < lengths.length; row++) {
    entries[row * 4] = size;
    entries[row * 4 + 2] = lengths[row] as number;
    size += lengths[row] as number;
  }
  writeNumbers(vector, entries.subarray(0, 4 * lengths.length));
  bindings.list_vector_reserve(vector, size);
  bindings.list_vector_set_size(vector, size);
  return bindings.list_vector_get_child(vector);
}

function writeResult(vector: Vector, count: number, type: KernelType, result: ReturnType<KernelBody>): void {
  if (ArrayBuffer.isView(result)) writeNumbers(vector, result);
  else if (type === "DOUBLE[]" || type === "BIGINT[]") {
    const { lengths, items } = result as FlatLists;
    writeNumbers(writeListEntries(vector, lengths), items);
  } else if (type === "BLOB[]") {
    const lists = result as (Uint8Array[] | null)[];
    const items = lists.flatMap((list) => list ?? []);
    const lengths = lists.map((list) => list?.length ?? 0);
    writeValues(writeListEntries(vector, lengths), "BLOB", items, items.length);
    writeValidity(vector, lists, count);
  } else writeValues(vector, type, result as unknown[], count);
}

export function registerKernel(connection: DuckDBConnection, kernel: Kernel, body: KernelBody): void {
  const { api, bindings } = native();
  const scalar = new api.DuckDBScalarFunction();
  scalar.setName(kernel.name);
  for (const type of kernel.parameters) scalar.addParameter(engineType(type));
  scalar.setReturnType(engineType(kernel.returns));
  scalar.setSpecialHandling();
  // A filter on what it gives would be pushed onto `rowid`, which is an internal error in the spatial extension.
  if (kernel.isLookUp) scalar.setVolatile();
  bindings.scalar_function_set_function(scalar.scalar_function, (info, input, output) => {
    try {
      const count = bindings.data_chunk_get_size(input);
      if (count === 0) return;
      const columns = kernel.parameters.map((type, i) =>
        readArgument(bindings.data_chunk_get_vector(input, i), count, type),
      );
      const result = body(columns, count);
      writeResult(output, count, kernel.returns, result);
      if (kernel.givesNaNForNull && result instanceof Float64Array)
        writeValidity(output, result, count, Number.isNaN);
    } catch (error) {
      const detail = error instanceof PintailError ? encodeFailure(error, kernel.name) : messageOf(error);
      bindings.scalar_function_set_error(info, detail);
    }
  });
  connection.registerScalarFunction(scalar);
}
