// The names of a CommonJS module that a host other than Node can import, though Node's lexer misses them. A named
// import is what a person writes, so it is what spies and mocks are made to reach:
//   use('./mail.cjs', 'send')   -> import { send } from './mail.cjs', even after `module.exports = { port: 80, send }`
import type * as t from '@babel/types';
import { innermost, modulesOf, type MacroCall, type ModuleSource, type Source } from '../../calls/call';
import type { Script } from '../../calls/script';
import { flatMap, lazy } from '../../collections';
import { orUndefined } from '../../diagnostics/problem';
import type { AbstractObject, Effects } from '../../keys/model/domain';
import { locate } from '../../keys/model/values';
import { stringsOf } from '../../keys/shape';
import { timingIn } from '../../keys/writes/reaching';
import type { Match } from '../../modules/graph';
import { isCompiledEsModule } from '../../modules/link/commonjs';
import type { Module } from '../../modules/link/module';
import { isRelative, type Target } from '../../modules/resolve/rules';
import { isTypeKind, nameOf, wrapsComma } from '../../syntax/nodes';
import type { Interop } from './view';

export class CommonJsInterop {
  /**
   * The specifiers whose default import or namespace the expanded file will hold. Babel then serves named imports from
   * a copy, which no spy reaches, and which lacks the keys that are inherited, not enumerable or added later.
   */
  private readonly copied = lazy(() => new Set([...this.takenWholeByImports(), ...this.takenWholeByCalls()]));

  constructor(
    private readonly script: Script,
    private readonly target: Target,
    private readonly matchesOf: (source: ModuleSource) => Match[],
  ) {}

  of(specifier: string, module: Module, key: string): Interop | undefined {
    const { interop } = this.target;
    if (interop === 'node' || this.script.format !== 'module' || key === 'default') return undefined;
    if (interop === 'babel') {
      if (module.format !== 'commonjs' && module.format !== 'builtin') return undefined;
      if (isCompiledEsModule(module)) return 'live';
      return isReadWhole(module) || this.copied().has(specifier) ? undefined : 'live';
    }
    if (module.format !== 'commonjs' || !isThereOnLoad(module, key)) return undefined;
    if (isRelative(specifier)) return 'live';
    // Vite's server copies the names of a package.
    return interop === 'bundler' ? 'copied' : undefined;
  }

  private takenWholeByImports(): string[] {
    const { syntax, calls } = this.script;
    const sources = flatMap(calls, (call) => call.sources.filter((source) => !keepsNamespace(call, source)));
    const replaced = new Set(sources.map((source) => innermost(source).node));
    const takesWhole = (node: t.Node): boolean => {
      if (node.type === 'ImportSpecifier') return nameOf(node.imported) === 'default';
      if (node.type === 'ExportSpecifier') return nameOf(node.local) === 'default';
      if (node.type !== 'ImportNamespaceSpecifier') return true;
      const references = syntax.referencesTo(syntax.bindingAt(node.local));
      return (
        references.length === 0 || !references.every((reference) => replaced.has(syntax.withWrappers(reference.node)))
      );
    };
    return flatMap(syntax.program.body, (statement) =>
      'specifiers' in statement && statement.source && !isTypeKind(statement) && statement.specifiers?.some(takesWhole)
        ? [statement.source.value]
        : [],
    );
  }

  private takenWholeByCalls(): string[] {
    const sources = flatMap(this.script.calls, (call) => call.sources.filter((source) => takesDefault(call, source)));
    const modules = flatMap(sources, modulesOf);
    const matches = flatMap(modules, (source) => orUndefined(() => this.matchesOf(source)) ?? []);
    return matches.map(({ specifier }) => specifier);
  }
}

function takesDefault(call: MacroCall, source: Source): boolean {
  if (call.macro === 'keysOf') return false;
  if (source.kind === 'pick' && source.names.some(({ key }) => key === 'default')) return true;
  if ('source' in source) return takesDefault(call, source.source);
  return source.kind === 'defaults' || (call.declared?.entries.some(({ name }) => name === 'default') ?? false);
}

/** Whether an `import * as` outlasts a call that has its binding for a source. */
function keepsNamespace(call: MacroCall, source: Source): boolean {
  const { kind, node } = innermost(source);
  return call.macro === 'keysOf' || kind !== 'value' || wrapsComma(node) || takesDefault(call, source);
}

/** Whether the module's protocol has the expansion call its methods, or take its `default`. */
function isReadWhole(module: Module): boolean {
  const { own } = module.namespace();
  const all = own.get('__all__');
  const listsDefault = all?.kind === 'binding' && stringsOf(all.key.value())?.includes('default');
  return own.has('__getattr__') || own.has('__dir__') || listsDefault === true;
}

/**
 * Bundlers list a module's own enumerable keys as it loads, and a named import finds no others. webpack warns of one
 * that another file adds, and Vitest lists none of an array's.
 */
function isThereOnLoad(module: Module, key: string): boolean {
  const entry = module.namespace().own.get(key);
  if (entry?.kind !== 'binding' || entry.key.kind !== 'field') return false;
  const isWrittenIn = (effects: Effects, { location }: AbstractObject): boolean =>
    (effects.writes.get(key) ?? []).some(
      (write) => locate(write.site).file === location.file && timingIn(effects, write, undefined) === 'before',
    );
  const has = (object: AbstractObject): boolean =>
    object.layout().keys.has(key) || object.walks.some((walk) => isWrittenIn(walk(), object));
  return module.value().every((object) => object.kind !== 'array' && has(object));
}
