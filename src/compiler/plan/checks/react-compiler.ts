// React Compiler takes a name that a bare `use` or `useAll` binds for a global: the same on every render, and visible
// from anywhere. Where it ran first, a call is an error if the compiled code relies on either and it doesn't hold:
//   use(props, 'n');  return <p>{n}</p>;   -> an error, since the element is cached and `n` is not its dependency
import type * as t from '@babel/types';
import { innermost, type MacroCall } from '../../calls/call';
import { addNew, append, flatMap, lazy } from '../../collections';
import { compiledByReact } from '../../diagnostics/catalogue';
import { takenForGlobals } from '../../diagnostics/warnings';
import { calleeName, childrenAt, identifiersIn, isCall, isMember, pathOf } from '../../syntax/nodes';
import {
  cacheOf,
  dependenciesOf,
  hasOutlinedCallbacks,
  isInCachingFunction,
  isInRebuiltFunction,
  memoBlocksOf,
  outlinedCallback,
} from '../../syntax/react-compiler';
import { bindingOf, type Binding, type Reference, type Scope } from '../../syntax/scope';
import type { Syntax } from '../../syntax/syntax';
import { callMadeBy } from '../../syntax/timing';
import type { Context } from '../context';
import { boundNamesByReference } from '../names/binding';
import { starCandidates } from '../names/candidates';
import { isKnownGlobal, isWindowName } from '../names/globals';
import type { BoundName } from '../plan';
import type { Report } from '../report';
import { completenessOf, showsNoKeys } from '../sources/view';

const HOOK = /^use($|[A-Z0-9])/;
/** The children of a branch or a loop that decide what runs in it. */
const CONDITIONS = ['test', 'discriminant', 'right'];

export function checkCompiledCalls(context: Context, boundNames: BoundName[], report: Report): void {
  const { syntax, calls } = context.script;
  const inFunctions = calls.filter(
    ({ macro, declared, node }) => macro.startsWith('use') && !declared && syntax.functionOf(node) !== syntax.program,
  );
  const hasOutlined = inFunctions.length > 0 && hasOutlinedCallbacks(syntax);
  const compiled = lazy(() => new CompiledCode(context, boundNames));
  for (const call of inFunctions) {
    const isCaching = isInCachingFunction(syntax, call.node);
    report.guard(() => {
      if ((hasOutlined || isCaching) && (compiled().losesName(call) || compiled().goesStale(call))) {
        report.error(compiledByReact(), call.node);
      } else if (isCaching || isInRebuiltFunction(syntax, call.node)) {
        // Some harm leaves no trace, as when a shadowed constant is put in the name's place.
        report.warn(takenForGlobals(), call.node);
      }
    });
  }
}

class CompiledCode {
  private readonly syntax: Syntax;
  private readonly boundNameAt: Map<Reference, BoundName>;
  private readonly referencesByStatement = new Map<t.Node, Reference[]>();

  constructor(
    private readonly context: Context,
    private readonly boundNames: BoundName[],
  ) {
    this.syntax = context.script.syntax;
    this.boundNameAt = boundNamesByReference(boundNames);
    for (const reference of this.syntax.references.values())
      append(this.referencesByStatement, this.syntax.topLevelStatementOf(reference.node), reference);
  }

  /** Whether a reference is now out of the call's reach: in an outlined callback, or outside the call's memo block. */
  losesName(call: MacroCall): boolean {
    const { syntax } = this;
    const blocks: ReadonlySet<t.Node | undefined> = memoBlocksOf(syntax, syntax.functionOf(call.node));
    let written: Scope = call.scope;
    while (written.parent && blocks.has(syntax.parentOf(written.node))) written = written.parent;

    const parts = new Set([written.node]);
    for (const part of parts) {
      for (const reference of this.referencesIn(part)) {
        const binding = bindingOf(reference);
        const callback = outlinedCallback(syntax, binding);
        if (callback) parts.add(callback);
        const home = binding?.scope ?? this.boundNameAt.get(reference)?.call.scope;
        const isTaken = home !== undefined && (home === written || !written.isInside(home));
        if (!isTaken && !reference.scope.isInside(call.scope) && this.wouldBind(call, reference, binding)) return true;
      }
    }
    return false;
  }

  /** Whether a memo block reads a bound name, or a value made from it, and doesn't run again when that changes. */
  goesStale(call: MacroCall): boolean {
    const { syntax } = this;
    const allBlocks = [...memoBlocksOf(syntax, syntax.functionOf(call.node))];
    const blocks = allBlocks.filter((block) => !syntax.contains(block, call.node));
    if (blocks.length === 0 || !this.isReactive(call)) return false;

    for (const { binding, references } of this.boundNames.filter((bound) => bound.call === call)) {
      const source = pathOf(innermost(binding.source).node);
      const reached = new Set(references);
      for (const { node } of reached) {
        // After `use(props, 'n')`, a block may depend on `props` or `props.n` for reasons of its own.
        const covers = (path: string): boolean =>
          path.split('.')[0] === node.name ||
          (source !== undefined && `${source}.${binding.key}.`.startsWith(`${path}.`));
        const around = blocks.filter((block) => syntax.contains(block, node));
        if (!around.every((block) => dependenciesOf(block.test).some(covers))) return true;
        if (around.length > 0) continue;
        for (const variable of this.variablesSetBy(syntax.statementOf(node))) {
          for (const other of syntax.referencesTo(variable)) if (other.role === 'read') reached.add(other);
        }
      }
    }
    return false;
  }

  private wouldBind(call: MacroCall, reference: Reference, declared: Binding | undefined): boolean {
    const { context } = this;
    const { name } = reference.node;
    if (call.macro === 'use') return call.bindings.some((binding) => binding.name === name);
    if (declared) return false;
    const views = flatMap(call.sources, (source) => context.sources.starred(source));
    if (starCandidates(views, name).bindable.length > 0) return true;
    if (this.boundNameAt.has(reference) || name.startsWith('_')) return false;
    return views.some(
      (view) =>
        view.keyOf(name) !== undefined &&
        completenessOf(view) === 'unread' &&
        (isWindowName(name) ? showsNoKeys(view) : !isKnownGlobal(name)),
    );
  }

  /** Whether a call's sources may differ between renders. As for the compiler, what is outside the function doesn't. */
  private isReactive(call: MacroCall): boolean {
    const { syntax } = this;
    const fn = syntax.functionOf(call.node);
    const scope = syntax.scopeOf(fn);
    const inputs = new Set(call.sources.map((source) => innermost(source).node));
    const seen = new Set([cacheOf(syntax, fn)]);
    for (const input of inputs) {
      for (const reference of this.referencesIn(input)) {
        const binder = this.boundNameAt.get(reference)?.call;
        const binding = bindingOf(reference);
        if (binder?.scope.isInside(scope)) for (const source of binder.sources) inputs.add(innermost(source).node);
        else if (this.callsHook(reference)) return true;
        else if (binding?.scope.isInside(scope) && addNew(seen, binding)) {
          if (binding.kind === 'parameter' && binding.scope === scope) return true;
          for (const other of this.inputsOf(binding, fn)) inputs.add(other);
        }
      }
    }
    return false;
  }

  private callsHook({ node }: Reference): boolean {
    const member = this.syntax.parentOf(node);
    const call = callMadeBy(this.syntax, isMember(member) ? member : node);
    if (!isCall(call) || !HOOK.test(calleeName(call))) return false;
    return !this.context.script.calls.some((own) => own.node === call);
  }

  /** The code that a variable's value may depend on: whatever may fill it, and the conditions around that. */
  private inputsOf(variable: Binding, fn: t.Node): t.Node[] {
    const { syntax } = this;
    const references = syntax.referencesTo(variable);
    const writes = [...variable.declarations, ...references.filter(isWrite).map(({ node }) => node)];
    const inputs = writes.map((write) => syntax.statementOf(write));
    for (const write of writes) {
      for (let outer = syntax.parentOf(write); outer && outer !== fn; outer = syntax.parentOf(outer))
        for (const key of CONDITIONS) inputs.push(...childrenAt(outer, key));
    }

    if (isOuterValue(syntax, variable)) return inputs;
    // Any statement that has an object may change it, or give it another name.
    for (const { node } of references) {
      const statement = syntax.statementOf(node);
      const aliases = flatMap(this.variablesSetBy(statement), (alias) => syntax.referencesTo(alias));
      inputs.push(statement, ...aliases.map((alias) => alias.node));
    }
    return inputs;
  }

  /** The variables that a statement declares, or assigns for the code after it. */
  private variablesSetBy(statement: t.Node): Binding[] {
    const { syntax } = this;
    const declarators = statement.type === 'VariableDeclaration' ? statement.declarations : [];
    const declared = flatMap(declarators, ({ id }) => identifiersIn(id)).map((id) => syntax.bindingAt(id));
    const assigned = this.referencesIn(statement)
      .filter(isWrite)
      .map(bindingOf)
      .filter((binding) => binding && !syntax.contains(statement, binding.scope.node));
    return [...declared, ...assigned].filter((binding) => binding !== undefined);
  }

  private referencesIn(part: t.Node): Reference[] {
    const nearby = this.referencesByStatement.get(this.syntax.topLevelStatementOf(part)) ?? [];
    return nearby.filter(({ node }) => this.syntax.contains(part, node));
  }
}

const isWrite = ({ role }: Reference): boolean => role === 'write';

/** As in `const colors = theme.colors`, with `theme` at the top level. */
function isOuterValue(syntax: Syntax, { declarations: [id], scope }: Binding): boolean {
  const declarator = id && syntax.enclosing(id, ({ type }) => type === 'VariableDeclarator');
  if (declarator?.type !== 'VariableDeclarator') return false;
  const root = pathOf(declarator.init)?.split('.')[0];
  return root !== undefined && scope.lookup(root, 'value')?.scope.node === syntax.program;
}
