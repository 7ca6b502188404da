export type Value = number | string | boolean | null;

/** A result boiled down to named columns, which are compared value by value, in order. */
export type Answer = Readonly<Record<string, readonly Value[]>>;

/** Two numbers agree if they differ by no more than `absolute` plus `relative` times the larger. */
export interface Tolerance {
  readonly absolute?: number;
  readonly relative?: number;
}

/** What a contender's process reports. */
export interface Measurement {
  readonly seconds: number;
  /** The process's peak resident memory, read before the answer is worked out. */
  readonly peakBytes: number;
  /** Bytes read in the timed part, where the system counts them. */
  readonly readBytes?: number;
  readonly answer: Answer;
}

/** What a contender's process is asked: it is given this as JSON, in its last argument. */
export interface Request<Inputs = unknown> {
  readonly job: string;
  readonly contender: string;
  /** Tiny inputs for an untimed first run, which loads the code that the timed one needs. */
  readonly rehearsal: Inputs;
  readonly inputs: Inputs;
  /** Where to write the `Measurement`, as JSON. */
  readonly output: string;
}

/** Runs the work and times it. A contender calls it once, and all else that it does is untimed. */
export type Stopwatch = <Result>(work: () => Result | Promise<Result>) => Promise<Result>;

export interface NodeContender<Inputs> {
  /** What the time covers, as a phrase for the table. */
  readonly includes: string;
  run(inputs: Inputs, timed: Stopwatch): Promise<Answer>;
}

/** A program in any language that takes a `Request` and writes a `Measurement`. */
export interface ProgramContender {
  readonly includes: string;
  /** Installs whatever the program needs, and gives its command line. */
  command(): Promise<readonly [string, ...string[]]>;
}

export type Contender<Inputs> = NodeContender<Inputs> | ProgramContender;

export interface Job<Inputs = unknown> {
  /** What `--only` calls it. */
  readonly name: string;
  title(inputs: Inputs): string;
  /** Makes the data, once, and describes it in plain JSON. Scale 0 asks for the least that will run. */
  inputs(scale: number): Promise<Inputs>;
  /** The size of the file, where the share of it that is read matters. */
  fileBytes?(inputs: Inputs): number;
  /** Puts any contender's answer in the form that is compared. */
  settle?(answer: Answer, inputs: Inputs): Answer;
  /** By column of the answer. Other columns must be equal. */
  readonly tolerances?: Readonly<Record<string, Tolerance>>;
  /** Peers that are known to get some inputs wrong. When they do, only they lose their time. */
  readonly unreliable?: readonly string[];
  /** Pintail first, under the name "pintail". */
  readonly contenders: Readonly<Record<string, Contender<Inputs>>>;
}
