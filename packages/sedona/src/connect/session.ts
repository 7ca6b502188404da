import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import type { Client, Metadata } from "@grpc/grpc-js";
import { abortable, PintailError, type ResultOptions, remembered, throwIfAborted } from "@pintail/base";
import type { Address } from "./address.ts";
import { lostConnection, sparkFailure } from "./failures.ts";
import {
  loadProtocol,
  type Method,
  type Protocol,
  pairsOf,
  type SparkField,
  type SparkType,
} from "./protocol.ts";

const SETTINGS = {
  // Otherwise ${…} would be expanded, even inside text.
  "spark.sql.variable.substitute": "false",
  "spark.sql.parser.escapedStringLiterals": "false",
  "spark.sql.session.timeZone": "UTC",
  "spark.sql.timestampType": "TIMESTAMP_LTZ",
  "spark.sql.ansi.enabled": "true",
  "spark.sql.files.ignoreCorruptFiles": "false",
  "spark.sql.files.ignoreMissingFiles": "false",
  "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS",
  // Folders' names are read as text, so that a code keeps its leading zeros.
  "spark.sql.sources.partitionColumnTypeInference.enabled": "false",
};

const BY_OPERATION_ID = 3;
const FAREWELL_MS = 3000;
const CHANNEL = {
  "grpc.max_receive_message_length": -1,
  "grpc.max_send_message_length": -1,
  // A peer that vanishes sends no word, so it is pinged as often as a gRPC server allows by default.
  "grpc.keepalive_time_ms": 300_000,
  "grpc.keepalive_timeout_ms": 30_000,
};

interface Channel extends Protocol {
  readonly client: Client;
  readonly metadata: Metadata;
}

interface Response {
  readonly batch?: { readonly rows?: number; readonly data: Uint8Array };
  readonly responseId: string;
  readonly complete?: object;
}

export const sqlRelation = (query: string): object => ({ sql: { query } });

/** One Spark Connect session, opened on first use. */
export class SparkSession {
  // Truly private, so that logging a database shows no token.
  readonly #address: Address;
  readonly #channels = new Map<string, Promise<Channel>>();
  private readonly started = new Map<string, Promise<string>>();
  private readonly closer = new AbortController();
  private readonly identity: object;

  constructor(address: Address) {
    this.#address = address;
    setMaxListeners(0, this.closer.signal);
    this.identity = { sessionId: randomUUID(), user: { id: address.user } };
  }

  async columnsOf(relation: object, { signal }: ResultOptions = {}): Promise<readonly SparkField[]> {
    const stop = this.stopping(signal);
    const request = {
      schema: { plan: { root: relation } },
      serverSession: await abortable(this.start(), stop),
    };
    const { schema } = await abortable(
      this.call<{ schema: { type: SparkType } }>("AnalyzePlan", request),
      stop,
    );
    return schema.type.struct?.fields ?? [];
  }

  async command(command: object, options: ResultOptions = {}): Promise<void> {
    for await (const _ of this.execute({ command }, options));
  }

  run(sql: string, options?: ResultOptions): Promise<void> {
    return this.command({ sql: { input: sqlRelation(sql) } }, options);
  }

  /** The result, as whole Arrow streams. Leaving the loop, or an abort, cancels the job. */
  async *execute(plan: object, { signal }: ResultOptions = {}): AsyncGenerator<Uint8Array> {
    const stop = this.stopping(signal);
    const serverSession = await abortable(this.start(), stop);
    const operationId = randomUUID();
    // Only a result that may be reattached ends with word that it is complete.
    const options = [{ reattach: { reattachable: true } }];
    let [last, isComplete] = ["", false];
    try {
      let responses = this.stream(
        "ExecutePlan",
        { plan, client: "pintail", options, operationId, serverSession },
        stop,
      );
      for (let silences = 0; !isComplete; silences++) {
        for await (const { batch, responseId, complete } of responses) {
          [last, silences] = [responseId, 0];
          isComplete ||= complete !== undefined;
          if (batch) yield batch.data;
        }
        if (silences > 1000)
          throw lostConnection(this.#address.target, "the server keeps ending the result early.");
        // The server ends each stream after a while, and goes on in the next.
        responses = this.stream(
          "ReattachExecute",
          { operationId, ...(last && { lastResponseId: last }) },
          stop,
        );
      }
    } finally {
      const tell = (method: Method, request: object): Promise<unknown> =>
        this.call(method, request, FAREWELL_MS).catch(() => {});
      const interrupted = isComplete
        ? Promise.resolve()
        : tell("Interrupt", { kind: BY_OPERATION_ID, operationId });
      void interrupted.then(() => tell("ReleaseExecute", { operationId, all: {} }));
    }
  }

  /** Stops what is running, and frees the session's uploads and views. */
  async close(): Promise<void> {
    if (this.closer.signal.aborted) return;
    this.closer.abort(
      new PintailError("CLOSED", "The database is closed.", {
        hint: "Await results before calling close(), or connect again.",
      }),
    );
    const channel = await this.#channels.get("")?.catch(() => undefined);
    if (channel) await this.call("ReleaseSession", {}, FAREWELL_MS).catch(() => {});
    channel?.client.close();
  }

  private stopping(signal: AbortSignal | undefined): AbortSignal {
    const stop = signal ? AbortSignal.any([signal, this.closer.signal]) : this.closer.signal;
    throwIfAborted(stop);
    return stop;
  }

  /** Gives the server's name for the session. A restarted server, without these settings, then refuses it. */
  private start(): Promise<string> {
    const request = { operation: { set: { pairs: pairsOf(SETTINGS) } } };
    return remembered(
      this.started,
      "",
      async () => (await this.call<{ serverSession: string }>("Config", request, 60_000)).serverSession,
    );
  }

  private channel(): Promise<Channel> {
    return remembered(this.#channels, "", async () => {
      const { target, token, tls } = this.#address;
      const protocol = await loadProtocol();
      const { Client, credentials, Metadata } = protocol.grpc;
      const security = tls
        ? credentials.createSsl(tls === true ? null : Buffer.from(tls.ca))
        : credentials.createInsecure();
      const metadata = new Metadata();
      if (token !== undefined) metadata.set("authorization", `Bearer ${token}`);
      return { ...protocol, client: new Client(`dns:${target}`, security, CHANNEL), metadata };
    });
  }

  private async call<T>(method: Method, request: object, patience = Infinity): Promise<T> {
    const { client, methods, metadata } = await this.channel();
    const { path, requestSerialize, responseDeserialize } = methods[method];
    return new Promise((resolve, reject) => {
      const [message, options] = [{ ...this.identity, ...request }, { deadline: Date.now() + patience }];
      client.makeUnaryRequest(
        path,
        requestSerialize,
        responseDeserialize,
        message,
        metadata,
        options,
        (error, response) =>
          error ? reject(sparkFailure(error, this.#address.target)) : resolve(response as T),
      );
    });
  }

  private async *stream(method: Method, request: object, stop: AbortSignal): AsyncGenerator<Response> {
    const { client, methods, metadata } = await this.channel();
    const { path, requestSerialize, responseDeserialize } = methods[method];
    throwIfAborted(stop);
    const call = client.makeServerStreamRequest(
      path,
      requestSerialize,
      responseDeserialize,
      { ...this.identity, ...request },
      metadata,
    );
    const cancel = (): void => call.cancel();
    // Cancelling a call that nobody reads any more raises an error on it.
    call.on("error", () => {});
    stop.addEventListener("abort", cancel);
    try {
      yield* call as AsyncIterable<Response>;
    } catch (error) {
      throwIfAborted(stop);
      throw sparkFailure(error, this.#address.target);
    } finally {
      stop.removeEventListener("abort", cancel);
      cancel();
    }
  }
}
