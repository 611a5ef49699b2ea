// Reads each call of the macros: where it stands, its sources, and the names that it declares.
import type * as t from '@babel/types';
import * as problems from '../diagnostics/catalogue';
import { attempt, CompileError, type Problem } from '../diagnostics/problem';
import { canBeVariable } from '../syntax/names';
import { unwrap } from '../syntax/nodes';
import type { Syntax } from '../syntax/syntax';
import { readSources } from './arguments';
import { innermost, MACRO_NAMES, type ApiName, type ListedName, type MacroCall, type MacroName } from './call';
import type { MacroImports } from './imports';
import { codeOf } from './label';
import { readPlacement } from './placement';

interface MacroCalls {
  /** In source order. */
  calls: MacroCall[];
  errors: CompileError[];
}

const isMacroName = (name: ApiName | undefined): name is MacroName => MACRO_NAMES.some((macro) => macro === name);

/** Reads each call of the macros, and declares in `syntax` the names that `use` lists. */
export function readCalls(syntax: Syntax, imports: MacroImports, text: string): MacroCalls {
  const errors: CompileError[] = [];
  const apiCalls = new Map<t.Node, ApiName>();
  for (const [local, api] of imports.locals) {
    const binding = syntax.bindingAt(local);
    for (const { node } of syntax.referencesTo(binding)) {
      const call = syntax.parentOf(node);
      if (call?.type === 'CallExpression' && call.callee === node) apiCalls.set(call, api);
      else errors.push(new CompileError(problems.notCalled(api), node));
    }
  }

  const calls: MacroCall[] = [];
  for (const [node, api] of [...apiCalls].sort(([a], [b]) => (a.start ?? 0) - (b.start ?? 0))) {
    if (!isMacroName(api)) {
      if (!isSourcePosition(syntax, node, apiCalls)) errors.push(new CompileError(problems.strayModifier(api), node));
    } else if (node.type === 'CallExpression') {
      const call = attempt((): MacroCall => {
        const { statement, declared } = readPlacement(syntax, api, node);
        const sources = readSources(api, node, (inner) => apiCalls.get(inner));
        return { macro: api, node, sources, scope: syntax.scopeOf(node), statement, declared, bindings: [] };
      });
      if (call instanceof CompileError) errors.push(call);
      else calls.push(call);
    }
  }

  for (const call of calls) errors.push(...declareListedNames(syntax, call, text));
  return { calls, errors };
}

/** Whether a modifier is a direct argument of a macro or another modifier, as in `useAll(pick(o, 'a'))`. */
function isSourcePosition(syntax: Syntax, modifier: t.Node, apiCalls: Map<t.Node, ApiName>): boolean {
  const argument = syntax.withWrappers(modifier);
  const parent = syntax.parentOf(argument);
  if (!parent || !apiCalls.has(parent)) return false;
  return argument.type !== 'SequenceExpression' && unwrap(argument) === modifier;
}

function declareListedNames(syntax: Syntax, call: MacroCall, text: string): CompileError[] {
  const [source] = call.sources;
  if (call.macro !== 'use' || call.declared || source?.kind !== 'pick') return [];
  // Only a module can provide types, and an imported identifier may be a module's namespace.
  const { kind, node: expression } = innermost(source);
  const isImport = expression.type === 'Identifier' && syntax.bindingAt(expression)?.kind === 'import';
  const meaning = kind !== 'value' || isImport ? 'both' : 'value';
  const errors: CompileError[] = [];
  for (const listed of source.names) {
    const { key, name, node } = listed;
    const conflict = call.scope.conflictWith(name) ?? (meaning === 'both' ? call.scope.importedType(name) : undefined);
    const line = conflict?.declarations[0]?.loc?.start.line;
    if (!canBeVariable(name)) errors.push(new CompileError(badName(syntax, listed, codeOf(source.source, text)), node));
    else if (conflict)
      errors.push(new CompileError(problems.alreadyDeclared(name, key, line, freeName(syntax, name)), node));
    else call.bindings.push(syntax.declareListed(call.scope, name, node, meaning));
  }
  return errors;
}

/** The error for a listed name that can't be a variable, with a guess at what was meant. `source` is code. */
function badName(syntax: Syntax, { key, name }: ListedName, source: string): Problem {
  // 'size = 1' and 'size as width = 1'
  const [, listed = '', local = '', fallback] = /^\s*((?:.*\sas\s+)?([^\s=]+))\s*=\s*(\S.*)$/.exec(key) ?? [];
  if (fallback && canBeVariable(local)) return problems.patternAsName(name, `${local} = ${fallback}`, source, listed);

  // 'size.width'
  const [outer = '', ...inner] = name.split('.');
  if ([outer, ...inner].every(canBeVariable)) {
    const pattern = [outer, ...inner].reduceRight((nested, part) => `${part}: { ${nested} }`);
    return problems.patternAsName(name, pattern, source, outer);
  }

  // 'a, b' and 'size: width'
  const parts = name.split(',').map((part) => part.trim().split(/:\s+/));
  const meant = parts.map((words) => words.join(' as '));
  if (parts.every((words) => words.length <= 2 && words.every(canBeVariable)))
    return problems.misspeltNames(name, meant);
  return problems.notAVariableName(name, key, freeName(syntax, name));
}

/** A variable name like `wanted` that the file doesn't use: `maxAge` for `max-age`, and `newValue` for `new`. */
function freeName(syntax: Syntax, wanted: string): string {
  const stem = wanted
    .replace(/^[^\p{ID_Start}_$]+/u, '')
    .replace(/[^\p{ID_Continue}$]+([a-z]?)/gu, (_, next: string) => next.toUpperCase());
  const isFree = (name: string): boolean => canBeVariable(name) && !syntax.mentions(name);
  if (isFree(stem)) return stem;
  const base = stem && canBeVariable(`${stem}Value`) ? `${stem}Value` : 'value';
  let name = base;
  for (let count = 2; !isFree(name); count += 1) name = `${base}${count}`;
  return name;
}
