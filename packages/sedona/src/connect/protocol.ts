// The few Spark Connect messages that Pintail uses, by their field numbers. Readers pass over the other fields.
import { installed, PintailError } from "@pintail/base";

type Grpc = typeof import("@grpc/grpc-js");
type Field = readonly [id: number, type: string, rule?: "repeated"];

const SESSION = { sessionId: [1, "string"], user: [2, "User"] } as const;
const PAIRS = "Pair";

/** Field numbers of the kinds of `DataType` that have no parts, with DuckDB's names for them. */
export const PLAIN_TYPES = {
  '"NULL"': 1,
  BLOB: 2,
  BOOLEAN: 3,
  TINYINT: 4,
  SMALLINT: 5,
  INTEGER: 6,
  BIGINT: 7,
  FLOAT: 8,
  DOUBLE: 9,
  VARCHAR: 11,
  CHAR: 12,
  TEXT: 13,
  DATE: 14,
  TIMESTAMP: 15,
  DATETIME: 16,
} as const;

const MESSAGES: Readonly<Record<string, Readonly<Record<string, Field>>>> = {
  Empty: {},
  User: { id: [1, "string"] },
  Pair: { key: [1, "string"], value: [2, "string"] },

  Plan: { root: [1, "Relation"], command: [2, "Command"] },
  Relation: { read: [2, "Read"], sql: [10, "Sql"], local: [11, "Local"] },
  Read: { source: [2, "DataSource"] },
  DataSource: {
    format: [1, "string"],
    schema: [2, "string"],
    options: [3, PAIRS, "repeated"],
    paths: [4, "string", "repeated"],
  },
  Sql: { query: [1, "string"] },
  Local: { data: [1, "bytes"] },
  Command: { write: [2, "Write"], view: [3, "View"], sql: [5, "SqlCommand"] },
  Write: {
    input: [1, "Relation"],
    format: [2, "string"],
    path: [3, "string"],
    mode: [5, "int32"],
    partitionBy: [7, "string", "repeated"],
    options: [9, PAIRS, "repeated"],
  },
  View: { input: [1, "Relation"], name: [2, "string"], replace: [4, "bool"] },
  SqlCommand: { input: [6, "Relation"] },

  ExecutePlanRequest: {
    ...SESSION,
    plan: [3, "Plan"],
    client: [4, "string"],
    options: [5, "Option", "repeated"],
    operationId: [6, "string"],
    serverSession: [8, "string"],
  },
  Option: { reattach: [1, "Reattach"] },
  Reattach: { reattachable: [1, "bool"] },
  ExecutePlanResponse: { batch: [2, "ArrowBatch"], responseId: [13, "string"], complete: [14, "Empty"] },
  ArrowBatch: { rows: [1, "int64"], data: [2, "bytes"] },
  ReattachExecuteRequest: { ...SESSION, operationId: [3, "string"], lastResponseId: [5, "string"] },
  ReleaseExecuteRequest: { ...SESSION, operationId: [3, "string"], all: [5, "Empty"] },
  InterruptRequest: { ...SESSION, kind: [4, "int32"], operationId: [6, "string"] },
  ReleaseSessionRequest: SESSION,
  ConfigRequest: { ...SESSION, operation: [3, "ConfigOperation"] },
  ConfigOperation: { set: [1, "ConfigSet"] },
  ConfigSet: { pairs: [1, PAIRS, "repeated"] },
  ConfigResponse: { serverSession: [4, "string"] },

  AnalyzePlanRequest: { ...SESSION, schema: [4, "SchemaRequest"], serverSession: [17, "string"] },
  SchemaRequest: { plan: [1, "Plan"] },
  AnalyzePlanResponse: { schema: [2, "SchemaResponse"] },
  SchemaResponse: { type: [1, "DataType"] },
  DataType: {
    ...Object.fromEntries(
      Object.values(PLAIN_TYPES).map((id): [string, Field] => [`plain${id}`, [id, "Empty"]]),
    ),
    decimal: [10, "Decimal"],
    array: [20, "ArrayType"],
    struct: [21, "StructType"],
    map: [22, "MapType"],
    custom: [23, "CustomType"],
  },
  Decimal: { scale: [1, "int32"], precision: [2, "int32"] },
  ArrayType: { item: [1, "DataType"] },
  StructType: { fields: [1, "StructField", "repeated"] },
  StructField: { name: [1, "string"], type: [2, "DataType"] },
  MapType: { key: [1, "DataType"], value: [2, "DataType"] },
  CustomType: { javaClass: [2, "string"] },
};

export interface SparkField {
  readonly name?: string;
  readonly type: SparkType;
}

export interface SparkType {
  readonly [plain: `plain${number}`]: object | undefined;
  readonly decimal?: { readonly scale?: number; readonly precision?: number };
  readonly array?: { readonly item: SparkType };
  readonly struct?: { readonly fields?: readonly SparkField[] };
  readonly map?: { readonly key: SparkType; readonly value: SparkType };
  readonly custom?: { readonly javaClass?: string };
}

const ANSWERS = {
  ExecutePlan: "ExecutePlanResponse",
  ReattachExecute: "ExecutePlanResponse",
  ReleaseExecute: "Empty",
  AnalyzePlan: "AnalyzePlanResponse",
  Config: "ConfigResponse",
  Interrupt: "Empty",
  ReleaseSession: "Empty",
} as const;

export type Method = keyof typeof ANSWERS;

export const pairsOf = (values: Readonly<Record<string, string>>): { key: string; value: string }[] =>
  Object.entries(values).map(([key, value]) => ({ key, value }));

export interface Protocol {
  readonly grpc: Grpc;
  readonly methods: Readonly<Record<Method, import("@grpc/grpc-js").MethodDefinition<object, object>>>;
}

function loadGrpc(): [Grpc, typeof import("@grpc/proto-loader")] {
  try {
    return [installed("@grpc/grpc-js"), installed("@grpc/proto-loader")];
  } catch (cause) {
    throw new PintailError("EXTENSION", "Talking to a cluster needs gRPC, which is not installed.", {
      hint: "Run: npm install @grpc/grpc-js @grpc/proto-loader",
      cause,
    });
  }
}

export async function loadProtocol(): Promise<Protocol> {
  const [grpc, loader] = loadGrpc();
  const mapped = <From, To>(
    record: Readonly<Record<string, From>>,
    change: (value: From, key: string) => To,
  ): Record<string, To> =>
    Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
  const nested = {
    ...mapped(MESSAGES, (fields) => ({
      fields: mapped(fields, ([id, type, rule]) => ({ id, type, ...(rule && { rule }) })),
    })),
    SparkConnectService: {
      methods: mapped(ANSWERS, (responseType, name) => ({
        requestType: `${name}Request`,
        responseType,
        comment: "",
      })),
    },
  };
  const definition = loader.fromJSON(
    { nested: { spark: { nested: { connect: { nested } } } } },
    { longs: Number },
  );
  return { grpc, methods: definition["spark.connect.SparkConnectService"] as unknown as Protocol["methods"] };
}
