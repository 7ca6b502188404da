import { anyOf, atMost, type Branch, type Known, type Surroundings, type Variables } from "./known.ts";

interface Assignment {
  readonly value: Known;
  readonly branch: Branch;
}

/** Keeps everything that has been assigned to each variable. */
export class VariableHistories implements Variables {
  readonly surroundings: Surroundings;
  private readonly parent: Variables | undefined;
  private readonly isFunction: boolean;
  private readonly histories = new Map<string, Assignment[]>();

  constructor(surroundings: Surroundings, parent?: Variables, isFunction = true) {
    this.surroundings = surroundings;
    this.parent = parent;
    this.isFunction = isFunction;
  }

  inner(isFunction = false): Variables {
    return new VariableHistories(this.surroundings, this, isFunction);
  }

  declare(name: string, value: Known, branch: Branch): void {
    this.histories.set(name, [{ value, branch }]);
  }

  hoist(name: string, value: Known): void {
    if (!this.isFunction) this.parent?.hoist(name, value);
    else if (!this.histories.has(name)) this.declare(name, value, { isOpen: true });
  }

  assign(name: string, value: Known, branch: Branch): boolean {
    const history = this.histories.get(name);
    if (history) history.push({ value, branch });
    else if (this.parent) return this.parent.assign(name, value, branch);
    else {
      const before = { value: this.surroundings.outer(name), branch: { isOpen: true } };
      this.histories.set(name, [before, { value, branch }]);
    }
    return Boolean(history);
  }

  read(name: string, branch: Branch): Known {
    const history = this.histories.get(name);
    if (!history) return this.parent?.read(name, branch) ?? this.surroundings.outer(name);
    // An assignment in a branch that has ended may not have happened, so those before it count too.
    const live = history.slice(
      Math.max(
        0,
        history.findLastIndex((one) => one.branch.isOpen),
      ),
    );
    const value = anyOf(live.map((one) => one.value));
    const mayChange = this.surroundings.source.reassigned.has(name) && live[0]?.branch !== branch;
    return mayChange ? atMost("returned", value) : value;
  }
}
