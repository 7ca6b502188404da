// A function's source names its helpers, but only V8's inspector can say what those names hold.
// The session is inside this process: it opens no port, and does not turn the debugger on.

import type { Runtime } from "node:inspector";
import { types } from "node:util";
import { installed } from "@pintail/base";
import { textOf } from "./source.ts";

/** What a function holds beside its source. */
export interface Closure {
  /** From the innermost outwards. */
  Scopes?: ArrayLike<{ readonly object: object }>;
  /** These three are set for a bound function. */
  TargetFunction?: unknown;
  BoundThis?: unknown;
  BoundArgs?: unknown[];
}

const KEY = "pintail.closure";
const HANDOVER = `globalThis[Symbol.for("${KEY}")]`;
const WANTED = /^\[\[(Scopes|TargetFunction|BoundThis|BoundArgs)\]\]$/;

/** Empty where there is no inspector. */
export function closureOf(callback: unknown): Closure {
  const closure: Closure = {};
  let session: import("node:inspector").Session | undefined;
  // A session on its own thread answers before `post` returns.
  const ask = <Answer>(method: string, parameters: object): Answer => {
    let answer: unknown;
    session?.post(method, parameters, (_, result) => {
      answer = result;
    });
    return answer as Answer;
  };
  try {
    Reflect.set(globalThis, Symbol.for(KEY), { callback, closure });
    session = new (installed<typeof import("node:inspector")>("node:inspector").Session)();
    session.connect();
    const { result } = ask<Runtime.EvaluateReturnType>("Runtime.evaluate", {
      expression: `${HANDOVER}.callback`,
      silent: true,
    });
    const { internalProperties = [] } = ask<Runtime.GetPropertiesReturnType>("Runtime.getProperties", {
      objectId: result.objectId,
      ownProperties: true,
    });
    for (const { name, value } of internalProperties) {
      const [, slot] = WANTED.exec(name) ?? [];
      if (!slot || !value?.objectId) continue;
      ask("Runtime.callFunctionOn", {
        objectId: value.objectId,
        functionDeclaration: `function () { ${HANDOVER}.closure.${slot} = this; }`,
        silent: true,
      });
    }
  } catch {
    // Without the closure, the callback's own source is still read.
  } finally {
    session?.disconnect();
    Reflect.deleteProperty(globalThis, Symbol.for(KEY));
  }
  return closure;
}

/** The getters that bundlers and test runners make of a module's exports, which only return a variable. */
const EXPORT_GETTER =
  /^[\w\s]*\(\)\s*(=>\s*[\w$.[\]]+|(=>\s*)?\{\s*(try\s*\{\s*)?return [\w$.[\]]+[;\s}]*(catch[\s{}]*)?)$/;

/** A property's value, if it can be had without running any of the user's logic. */
export function peek(owner: unknown, key: string): unknown {
  for (let at = owner; Object(at) === at && !types.isProxy(at); at = Object.getPrototypeOf(at)) {
    try {
      const property = Object.getOwnPropertyDescriptor(at, key);
      if (property?.get)
        return EXPORT_GETTER.test(textOf(property.get)) ? property.get.call(owner) : undefined;
      if (property) return property.value;
    } catch {
      // A module's export that is not yet initialised.
      return undefined;
    }
  }
  return undefined;
}

const MOST_ENTRIES = 32;

/** The first few, which is enough for a list of helpers. */
export function entriesOf(owner: unknown): [string, unknown][] {
  if (Object(owner) !== owner || types.isProxy(owner)) return [];
  const keys = Array.isArray(owner)
    ? Array.from({ length: Math.min(owner.length, MOST_ENTRIES) }, (_, i) => String(i))
    : Object.keys(owner as object).slice(0, MOST_ENTRIES);
  return keys.map((key) => [key, peek(owner, key)]);
}

export function variableIn({ Scopes = [] }: Closure, name: string): unknown {
  const scope = Array.from(Scopes).find(({ object }) => Object.hasOwn(object, name));
  return peek(scope?.object ?? globalThis, name);
}
