// Reading a callback cannot tell which way its ordinary conditions go. Running it shows what it really dropped.

let unused: Set<unknown> | undefined;

export function noteBuilt(expression: object): void {
  unused?.add(expression);
}

export function noteUsed(value: unknown): void {
  unused?.delete(value);
}

/** Runs the work, and throws the fault if it builds an expression that goes nowhere. */
export function refusingDrops(work: () => unknown, fault: Error): unknown {
  const [around, built] = [unused, new Set<unknown>()];
  unused = built;
  let result: unknown;
  try {
    result = work();
  } finally {
    unused = around;
  }
  for (const value of [result, ...Object.values(result ?? {}).flat()]) built.delete(value);
  if (built.size > 0) throw fault;
  return result;
}
