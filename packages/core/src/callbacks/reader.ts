// Follows the columns through a callback's source, and through the helpers that it calls, without running any.
// Both sides of every branch are read. Whatever is not understood is unknown, and never a fault.

import type * as Syntax from "acorn";
import { builders, isExpression } from "../terms/terms.ts";
import { builtInFunction, builtInMethod, type CallSite } from "./built-ins.ts";
import { type Closure, closureOf, peek, variableIn } from "./closure.ts";
import { defaultIn, isOptionalChain, isParameter, onlyReturns, onlyThrows, typeTestedIn } from "./idioms.ts";
import {
  addTo,
  anyOf,
  atMost,
  type Branch,
  type Container,
  container,
  expression,
  expressionFrom,
  isMade,
  itemOf,
  itemsOf,
  type Known,
  mayBeOther,
  mayBeSame,
  outer,
  outerValue,
  probe,
  type Standing,
  spread,
  UNKNOWN,
  unsettle,
  use,
  usesOf,
  type Variables,
} from "./known.ts";
import { childrenOf, isOnlyMention, sourceOf, textOf } from "./source.ts";
import { VariableHistories } from "./variables.ts";
import { misuse, type Operator, type Place, type Sides, Verdicts } from "./verdicts.ts";

const MOST_STEPS = 50_000;
const DEEPEST_CALL = 8;
const TESTS =
  /^(eq|ne|[lg]te?|between|is[A-Z]\w*|and|or|not|(starts|ends)With|includes|matches|intersects|disjoint|contains\w*|within\w*|covers|coveredBy|touches|crosses|overlaps|equals\w*)$/;

type Call = Syntax.CallExpression | Syntax.NewExpression | Syntax.TaggedTemplateExpression;

export class Reader {
  readonly verdicts = new Verdicts();
  private readonly closures = new Map<unknown, Closure>();
  private readonly calling: Syntax.Function[] = [];
  private branch: Branch = { isOpen: true };
  private returned: Known[] = [];
  /** Inside a condition that only checks for a mistake, or that a compiler wrote. */
  private excuse: "guard" | "compiled" | undefined;
  /** Whether the `?.` that is being read may stop short. */
  private mayStop = false;
  /** What each `||` and `??` last had on its right. */
  private readonly fallbacks = new Map<Syntax.AnyNode, Known>();
  private steps = 0;
  private readonly isMethod: (name: string) => boolean;

  constructor(isMethod: (name: string) => boolean) {
    this.isMethod = isMethod;
  }

  /** What a call gives. */
  call(callee: Known, args: readonly Known[], self: Known = UNKNOWN, standing?: Standing): Known {
    if (callee.kind === "function") return this.enter(callee.node, callee.variables, args, self, standing);
    const value = outerValue(callee);
    const isBuilder = callee.kind === "columns" || callee.kind === "method" || builders.has(value);
    if (typeof value === "function" && !isBuilder) {
      const text = textOf(value);
      const source = text.endsWith("[native code] }") ? null : sourceOf(text);
      if (source) {
        const lookUp = (name: string): Known => ({
          kind: "outer",
          get: () => variableIn(this.closure(value), name),
        });
        return this.enter(source.node, new VariableHistories({ source, outer: lookUp }), args, self);
      }
      const {
        TargetFunction,
        BoundThis,
        BoundArgs = [],
      } = value.name?.startsWith?.("bound ") ? this.closure(value) : {};
      if (TargetFunction)
        return this.call(outer(TargetFunction), [...BoundArgs.map(outer), ...args], outer(BoundThis));
    }
    for (const given of [self, ...args]) this.release(given);
    if (builders.has(value)) return expressionFrom("function");
    return isBuilder ? expression(callee.kind === "method" && callee.isTest) : UNKNOWN;
  }

  private closure(callback: unknown): Closure {
    const closure = this.closures.get(callback) ?? closureOf(callback);
    this.closures.set(callback, closure);
    return closure;
  }

  /** The value goes where it cannot be followed. If it is a function, it may be called there. */
  private release(value: Known): void {
    use(value);
    if (value.kind === "function") use(this.call(value, []));
  }

  private inBranch<T>(work: () => T): T {
    const around = this.branch;
    this.branch = { isOpen: true };
    const result = work();
    this.branch.isOpen = false;
    this.branch = around;
    return result;
  }

  private excused<T>(excuse: Reader["excuse"], work: () => T): T {
    const before = this.excuse;
    this.excuse = excuse;
    const result = work();
    this.excuse = before;
    return result;
  }

  private enter(
    node: Syntax.Function,
    around: Variables,
    args: readonly Known[],
    self: Known,
    standing: Standing = "passed",
  ): Known {
    if (this.calling.includes(node) || this.calling.length >= DEEPEST_CALL) {
      for (const given of args) use(given);
      return UNKNOWN;
    }
    const [scope, before] = [around.inner(true), this.returned];
    const passed = args.map((given) => atMost(standing, given));
    this.calling.push(node);
    this.returned = [];
    this.inBranch(() =>
      this.excused(undefined, () => {
        if (node.type !== "ArrowFunctionExpression") {
          scope.declare("this", self, this.branch);
          scope.declare("arguments", container(passed), this.branch);
        }
        for (const [i, pattern] of node.params.entries()) {
          if (pattern.type === "RestElement")
            this.bind(pattern.argument, container([], anyOf(passed.slice(i))), scope, "let");
          else this.bind(pattern, passed[i] ?? UNKNOWN, scope, "let");
        }
        const value = this.read(node.body, scope);
        const last = node.body.type === "BlockStatement" ? node.body.body.at(-1) : undefined;
        if (last?.type !== "ReturnStatement") this.returned.push(value);
      }),
    );
    const result = anyOf(this.returned);
    this.returned = before;
    this.calling.pop();
    if (!node.async && !node.generator) return result;
    use(result);
    return UNKNOWN;
  }

  private bindEach(
    patterns: readonly (Syntax.Pattern | null)[],
    list: Known,
    scope: Variables,
    how: string,
  ): void {
    for (const [i, pattern] of patterns.entries()) {
      if (pattern?.type === "RestElement")
        this.bind(pattern.argument, container([], itemOf(list)), scope, how);
      else if (pattern) this.bind(pattern, this.member(list, String(i)), scope, how);
    }
  }

  /** `how` is the declaration's keyword, or `=`. */
  private bind(target: Syntax.Pattern, value: Known, scope: Variables, how: string): void {
    switch (target.type) {
      case "Identifier":
        if (how === "var") scope.hoist(target.name, UNKNOWN);
        if (how !== "var" && how !== "=") scope.declare(target.name, value, this.branch);
        else if (!scope.assign(target.name, value, this.branch)) use(value);
        break;
      case "AssignmentPattern": {
        const fallback = atMost("passed", this.read(target.right, scope));
        this.bind(target.left, value.kind === "expression" ? value : anyOf([value, fallback]), scope, how);
        break;
      }
      case "ArrayPattern":
        this.bindEach(target.elements, value, scope, how);
        break;
      case "ObjectPattern":
        for (const one of target.properties) {
          if (one.type === "RestElement") this.bind(one.argument, value, scope, how);
          else this.bind(one.value, this.member(value, this.key(one.key, one.computed, scope)), scope, how);
        }
        break;
      case "MemberExpression": {
        const owner = this.read(target.object, scope);
        const key = this.key(target.property, target.computed, scope);
        if (owner.kind !== "container") this.release(value);
        else if (key === undefined) addTo(owner, value);
        else if (key === "length" && !owner.madeIn) unsettle(owner);
        else
          owner.fields.set(
            key,
            owner.madeIn === this.branch ? value : anyOf([this.member(owner, key), value]),
          );
      }
    }
  }

  /** A computed key is looked up only for an `owner` from outside, such as a table of helpers. */
  private key(
    node: Syntax.AnyNode,
    isComputed: boolean,
    scope: Variables,
    owner = UNKNOWN,
  ): string | undefined {
    if (node.type === "Literal") return String(node.value);
    if (!isComputed) return node.type === "Identifier" ? node.name : undefined;
    const key = this.read(node, scope);
    const value = owner.kind === "outer" && key.kind === "outer" ? key.get() : undefined;
    return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
  }

  private member(owner: Known, key: string | undefined): Known {
    switch (owner.kind) {
      case "columns":
        return expression();
      case "expression":
        use(owner);
        if (key === "constructor") probe(owner);
        if (key !== undefined && (!this.isMethod(key) || key in Object.prototype)) return UNKNOWN;
        // Text has an `includes` and a `startsWith` of its own.
        if ((key ?? "") in String.prototype && owner.standing === "possible") return UNKNOWN;
        return mayBeOther(owner) && !/^(eq|ne|[lg]te?|isNull|isNotNull)$/.test(key ?? "")
          ? UNKNOWN
          : {
              kind: "method",
              isTest: TESTS.test(key ?? ""),
              of: key === undefined ? "possible" : owner.standing,
            };
      case "container": {
        const field = key === undefined ? undefined : owner.fields.get(key);
        if (field?.kind === "expression" && field.isTest && owner.madeIn === this.branch) return field;
        // An object may be options, whose fields are there only by choice. Few options are tests.
        const isFixed = field?.kind === "expression" && (field.isTest || /^\d+$/.test(key ?? ""));
        if (field) return atMost(isFixed ? "returned" : "passed", field);
        if (key === undefined) {
          if ([...owner.fields.keys()].every((name) => /^\d+$/.test(name))) return itemOf(owner);
          // A test of `table[key]` asks whether the table has that key.
          use(owner);
          return atMost("possible", itemOf(owner));
        }
        return key === "length" ? UNKNOWN : atMost("possible", owner.rest ?? UNKNOWN);
      }
      case "outer":
        if (key === undefined) return UNKNOWN;
        return { kind: "outer", get: () => peek(owner.get(), key) };
      default:
        return UNKNOWN;
    }
  }

  private test(value: Known, operator: Operator, node: Syntax.AnyNode, scope: Variables): void {
    if (this.excuse === "compiled") {
      if (value.kind === "columns" || isMade(value)) this.mayStop = false;
      return;
    }
    this.verdicts.tested(value, operator, this.place(node, scope), this.excuse === "guard");
  }

  private place(node: Syntax.AnyNode, { surroundings }: Variables): Place {
    return { node, source: surroundings.source };
  }

  /** Notes a link of a chain, which may be `?.`. */
  private linked(value: Known, { optional }: { optional?: boolean }): Known {
    const isThere =
      value.kind === "columns" || isMade(value) || (value.kind === "method" && value.of === "made");
    if (optional && !isThere) this.mayStop = true;
    return value;
  }

  /** Reads a chain, or the test that a compiler made of one, and says whether it may stop short. */
  private chain(atFirst: boolean, work: () => Known): [value: Known, mayStop: boolean] {
    const around = this.mayStop;
    this.mayStop = atFirst;
    const result: [Known, boolean] = [work(), this.mayStop];
    this.mayStop = around;
    return result;
  }

  /** An expression that was built before the callback stands where anything else might. */
  private resolved(value: Known): Known {
    return value.kind === "outer" && isExpression(value.get()) ? expressionFrom("outside") : value;
  }

  /** If the source names it again, it is likely an option that is tested and then used. */
  private resolvedIfUnused(value: Known, node: Syntax.AnyNode, scope: Variables): Known {
    return value.kind === "outer" && isOnlyMention(node, scope.surroundings.source)
      ? this.resolved(value)
      : value;
  }

  private items(
    nodes: readonly (Syntax.Expression | Syntax.SpreadElement | null)[],
    scope: Variables,
  ): Known[] {
    return nodes.flatMap((node) => {
      if (node?.type !== "SpreadElement") return node ? this.read(node, scope) : UNKNOWN;
      return spread(this.read(node.argument, scope));
    });
  }

  private invocation(node: Call, scope: Variables): Known {
    const isTag = node.type === "TaggedTemplateExpression";
    const target = isTag ? node.tag : node.callee;
    const readArguments = (): Known[] =>
      isTag ? [UNKNOWN, ...this.items(node.quasi.expressions, scope)] : this.items(node.arguments, scope);
    const site: CallSite = {
      branch: this.branch,
      call: (callee, args, standing) => this.call(callee, args, UNKNOWN, standing),
      test: (value, operator) => this.test(value, operator, node, scope),
    };
    if (target.type !== "MemberExpression") {
      const [callee, args] = [this.read(target, scope), readArguments()];
      return builtInFunction(outerValue(callee), args, site) ?? this.result(callee, args, UNKNOWN, node);
    }
    const owner = this.resolved(this.linked(this.read(target.object, scope), target));
    const name = this.key(target.property, target.computed, scope, owner);
    const args = readArguments();
    if (owner.kind !== "expression" && owner.kind !== "columns") {
      const isFunction =
        owner.kind === "outer" ? typeof owner.get() === "function" : /^(function|method)$/.test(owner.kind);
      if (isFunction && name === "call") return this.result(owner, args.slice(1), args[0] ?? UNKNOWN, node);
      if (isFunction && name === "apply")
        return this.result(owner, spread(args[1] ?? UNKNOWN), args[0] ?? UNKNOWN, node);
      const own = this.member(owner, name);
      const value = outerValue(own);
      const isOwn =
        own.kind === "function" ||
        (typeof value === "function" && !textOf(value).endsWith("[native code] }"));
      const result = isOwn
        ? undefined
        : (builtInFunction(value, args, site) ?? builtInMethod(name ?? "", owner, args, site));
      if (result) return result;
    }
    return this.result(this.member(owner, name), args, owner, node);
  }

  private result(callee: Known, args: readonly Known[], self: Known, node: Call): Known {
    if (node.type === "CallExpression") this.linked(callee, node);
    const isBuilder = callee.kind === "outer" ? builders.has(callee.get()) : callee.kind !== "function";
    if (node.type === "NewExpression" && !isBuilder) return this.call(UNKNOWN, args);
    const value = this.call(callee, args, self);
    if (isBuilder) return value;
    return atMost("returned", value);
  }

  private combine(sides: Sides, node: Syntax.AnyNode, scope: Variables): void {
    const helper = this.calling.at(-1);
    const context = {
      isInCallback: this.calling.length === 1,
      isWholeHelper: onlyReturns(helper, node),
      isRightGiven: isParameter(helper, sides.rightNode),
    };
    this.verdicts.combined({ ...sides, ...context }, this.place(node, scope));
  }

  private logical(node: Syntax.LogicalExpression | Syntax.AssignmentExpression, scope: Variables): Known {
    const operator = node.operator.slice(0, 2) as Syntax.LogicalOperator;
    const given = this.read(node.left, scope);
    // The left is judged first, so that the error quotes the first misuse.
    const last = operator === "&&" ? given : (this.fallbacks.get(node.left) ?? given);
    if (isMade(last)) this.test(last, operator, node, scope);
    const usesBefore = usesOf(given);
    const right = this.inBranch(() => this.read(node.right, scope));
    if (operator !== "&&") this.fallbacks.set(node, right);
    const isJoin = operator === "&&" && given.kind === "outer" && this.resolved(right).kind === "expression";
    const isTest = node.right.type !== "CallExpression" || (right.kind === "expression" && right.isTest);
    const left = isJoin && isTest ? this.resolvedIfUnused(given, node.left, scope) : given;
    this.test(left, operator, node, scope);
    const usesLeft = usesOf(given) > usesBefore;
    // As in `seen[name] ||= test`, where each turn may have another name.
    const isLookUp =
      node.left.type === "MemberExpression" && node.left.computed && node.left.property.type !== "Literal";
    if (!this.excuse && !isLookUp)
      this.combine({ left, operator, right, rightNode: node.right, usesLeft }, node, scope);
    if (operator !== "&&") return anyOf([left, right]);
    return left.kind === "expression" && left.standing !== "possible"
      ? atMost("passed", right)
      : anyOf([UNKNOWN, right]);
  }

  private conditional(node: Syntax.ConditionalExpression, scope: Variables): Known {
    const { test, consequent, alternate } = node;
    if (isOptionalChain(node)) {
      const [, mayStop] = this.chain(true, () => this.excused("compiled", () => this.read(test, scope)));
      const sides = [consequent, alternate].map((side) => this.inBranch(() => this.read(side, scope)));
      return mayStop ? anyOf(sides) : (sides.find(({ kind }) => kind !== "unknown") ?? UNKNOWN);
    }
    const value = this.read(test, scope);
    const isBetweenConstants = consequent.type === "Literal" && alternate.type === "Literal";
    this.test(isBetweenConstants ? this.resolvedIfUnused(value, test, scope) : value, "?:", node, scope);
    if (isBetweenConstants) this.verdicts.choseConstant(value, this.place(node, scope));
    const [yes, no] = [consequent, alternate].map((side) => this.inBranch(() => this.read(side, scope))) as [
      Known,
      Known,
    ];
    const rightNode = defaultIn(node);
    if (rightNode) {
      const [left, right] = rightNode === alternate ? [yes, no] : [no, yes];
      this.combine({ left, operator: "??", right, rightNode, usesLeft: false }, node, scope);
    }
    return anyOf([yes, no]);
  }

  private binary(node: Syntax.BinaryExpression, scope: Variables): void {
    const typeTested = typeTestedIn(node);
    if (typeTested) {
      const value = this.read(typeTested, scope);
      if (isMade(value) && this.excuse !== "guard") throw misuse("typeof", this.place(node, scope));
      probe(value);
      return;
    }
    const sides = [this.read(node.left, scope), this.read(node.right, scope)] as const;
    const isEquality = /^[=!]==?$/.test(node.operator);
    if (node.operator === "instanceof" || node.operator === "in") sides.forEach(probe);
    // The other operators ask an expression for its value, and so it throws by itself.
    else if (!mayBeSame(...sides))
      for (const side of sides)
        if (isEquality || side.kind === "method") this.test(side, node.operator as Operator, node, scope);
  }

  private object({ properties }: Syntax.ObjectExpression, scope: Variables): Container {
    const made: Container = { ...container(), madeIn: this.branch };
    for (const property of properties) {
      const isSpread = property.type === "SpreadElement";
      const key = isSpread ? undefined : this.key(property.key, property.computed, scope);
      const value = this.read(isSpread ? property.argument : property.value, scope);
      if (isSpread) use(value);
      // A spread or a computed key may replace any field so far.
      if (key === undefined)
        for (const [name, field] of made.fields) made.fields.set(name, anyOf([field, UNKNOWN]));
      if (key === undefined) addTo(made, isSpread ? itemOf(value) : value);
      else if (!isSpread && property.kind === "init") made.fields.set(key, value);
      else this.release(value);
    }
    return made;
  }

  private block(statements: readonly Syntax.AnyNode[], scope: Variables): void {
    for (const node of statements) {
      if (node.type === "FunctionDeclaration" && node.id)
        scope.declare(node.id.name, { kind: "function", node, variables: scope }, this.branch);
    }
    for (const node of statements) this.read(node, scope);
  }

  /** Twice, so that the second turn sees what the first has left in variables. */
  private loop(turn: () => void): void {
    this.inBranch(turn);
    this.inBranch(turn);
  }

  private statement(node: Syntax.AnyNode, scope: Variables): void {
    switch (node.type) {
      case "BlockStatement":
        this.block(node.body, scope.inner());
        break;
      case "ExpressionStatement":
        this.read(node.expression, scope);
        break;
      case "ReturnStatement":
        this.returned.push(node.argument ? this.read(node.argument, scope) : UNKNOWN);
        break;
      case "VariableDeclaration":
        for (const { id, init } of node.declarations) {
          if (init || node.kind !== "var")
            this.bind(id, init ? this.read(init, scope) : UNKNOWN, scope, node.kind);
          else if (id.type === "Identifier") scope.hoist(id.name, UNKNOWN);
        }
        break;
      case "IfStatement": {
        const sides = [node.consequent, node.alternate];
        this.excused(sides.some(onlyThrows) ? "guard" : undefined, () =>
          this.test(this.read(node.test, scope), "if", node, scope),
        );
        for (const side of sides) if (side) this.inBranch(() => this.read(side, scope));
        break;
      }
      case "SwitchStatement": {
        const inner = scope.inner();
        this.test(this.read(node.discriminant, scope), "switch", node, scope);
        for (const { test, consequent } of node.cases) {
          if (test) this.test(this.read(test, inner), "switch", node, scope);
          this.inBranch(() => this.block(consequent, inner));
        }
        break;
      }
      case "ForStatement":
      case "WhileStatement":
      case "DoWhileStatement": {
        const inner = scope.inner();
        if (node.type === "ForStatement" && node.init) this.read(node.init, inner);
        this.loop(() => {
          if (node.test) this.test(this.read(node.test, inner), "while", node, scope);
          this.read(node.body, inner);
          if (node.type === "ForStatement" && node.update) this.read(node.update, inner);
        });
        break;
      }
      case "ForInStatement":
      case "ForOfStatement": {
        const [{ left }, list, inner] = [node, this.read(node.right, scope), scope.inner()];
        for (const item of itemsOf(node.type === "ForOfStatement" ? list : UNKNOWN))
          this.inBranch(() => {
            if (left.type !== "VariableDeclaration") this.bind(left, item, inner, "=");
            else for (const { id } of left.declarations) this.bind(id, item, inner, left.kind);
            this.read(node.body, inner);
          });
        break;
      }
      case "CatchClause": {
        const inner = scope.inner();
        if (node.param) this.bind(node.param, UNKNOWN, inner, "let");
        this.read(node.body, inner);
        break;
      }
      case "FunctionDeclaration":
        break;
      default:
        for (const child of childrenOf(node)) this.inBranch(() => this.release(this.read(child, scope)));
    }
  }

  private read(node: Syntax.AnyNode, scope: Variables): Known {
    if (++this.steps > MOST_STEPS) throw new RangeError("The callback is too long to follow.");
    switch (node.type) {
      case "Identifier":
        return node.name === "undefined" ? UNKNOWN : scope.read(node.name, this.branch);
      case "Literal":
        return typeof node.value === "string" ? outer(node.value) : UNKNOWN;
      case "ThisExpression":
        return scope.read("this", this.branch);
      case "ArrowFunctionExpression":
      case "FunctionExpression":
        return { kind: "function", node, variables: scope };
      case "ArrayExpression": {
        const items = this.items(node.elements, scope);
        return items.length === node.elements.length
          ? { ...container(items), filledIn: this.branch }
          : container([], anyOf(items));
      }
      case "ObjectExpression":
        return this.object(node, scope);
      case "MemberExpression": {
        const owner = this.linked(this.read(node.object, scope), node);
        return this.member(owner, this.key(node.property, node.computed, scope, owner));
      }
      case "ChainExpression": {
        const [value, mayStop] = this.chain(false, () => this.read(node.expression, scope));
        return mayStop ? atMost("possible", value) : value;
      }
      case "CallExpression":
      case "NewExpression":
      case "TaggedTemplateExpression":
        return this.invocation(node, scope);
      case "SequenceExpression":
        return node.expressions.map((one) => this.read(one, scope)).at(-1) ?? UNKNOWN;
      case "LogicalExpression":
        return this.logical(node, scope);
      case "ConditionalExpression":
        return this.conditional(node, scope);
      case "AssignmentExpression": {
        const value = /^(&&|\|\||\?\?)=$/.test(node.operator)
          ? this.logical(node, scope)
          : this.read(node.right, scope);
        this.bind(node.left, value, scope, "=");
        return value;
      }
      case "UnaryExpression": {
        const value = this.read(node.argument, scope);
        if (node.operator === "typeof") probe(value);
        if (node.operator === "delete") this.bind(node.argument as Syntax.Pattern, UNKNOWN, scope, "=");
        if (node.operator === "delete") use(value);
        if (node.operator === "!") this.test(value, "!", node, scope);
        return UNKNOWN;
      }
      case "BinaryExpression":
        this.binary(node, scope);
        return UNKNOWN;
      default:
        this.statement(node, scope);
        return UNKNOWN;
    }
  }
}
