// A module of types has nothing to run, so an import that only loads it can go.
import path from 'node:path';
import type * as t from '@babel/types';
import { modulesOf } from '../../compiler/calls/call';
import type { Script } from '../../compiler/calls/script';
import { orUndefined } from '../../compiler/diagnostics/problem';
import { scriptAt } from '../../compiler/modules/read/content';
import { filesMatching, mayBeGlob } from '../../compiler/modules/resolve/glob';
import type { Resolver } from '../../compiler/modules/resolve/resolver';
import { hasValue, recordOf } from '../../compiler/syntax/exports';
import { isDeclarationFile, isScript } from '../../compiler/syntax/file-names';
import { isTypeKind } from '../../compiler/syntax/nodes';

/**
 * True if neither the module nor any module that it loads has code to run. False when in doubt.
 *   export type T = 1;                 -> true
 *   import './look.css'; type T = 1;   -> false
 */
export function holdsOnlyTypes(specifier: string, folder: string, resolver: Resolver): boolean {
  const { disk } = resolver;
  const filesOf = ({ specifier: request, exclusions = [] }: Load, from: string): (string | undefined)[] => {
    const file = resolver.resolve(request, from, 'import');
    return file === undefined && mayBeGlob(request) ? filesMatching(disk, from, request, exclusions) : [file];
  };
  const isErasable = orUndefined(() => {
    const files = new Set(filesOf({ specifier }, folder));
    for (const file of files) {
      if (file === undefined || !isScript(file)) return false;
      if (isDeclarationFile(file)) continue;
      // A package may have code that only its host can find.
      if (disk.isInstalled(file)) return false;
      const loads = loadsOf(scriptAt(disk, file));
      if (!loads) return false;
      for (const load of loads) for (const other of filesOf(load, path.dirname(file))) files.add(other);
    }
    return true;
  });
  return isErasable ?? false;
}

interface Load {
  specifier: string;
  exclusions?: readonly string[];
}

/** The modules that a file loads, or `undefined` if the file does anything else at run time. */
function loadsOf(script: Script): Load[] | undefined {
  const loads: Load[] = [];
  for (const statement of script.syntax.program.body) {
    const call = script.calls.find((each) => each.statement === statement);
    if (call) {
      if (call.sources.some((source) => modulesOf(source).length === 0)) return undefined;
      loads.push(...call.sources.flatMap(modulesOf));
    } else if (script.macroImports.includes(statement) || isErased(statement, script)) continue;
    else if ('source' in statement && statement.source) loads.push({ specifier: statement.source.value });
    else return undefined;
  }
  return loads;
}

/**
 * Whether a statement compiles to nothing.
 *   import type { T } from './a'   -> true
 *   import { type T } from './a'   -> false, since it still loads './a' under `verbatimModuleSyntax`
 */
function isErased(statement: t.Statement, script: Script): boolean {
  if (isTypeKind(statement) || statement.type === 'EmptyStatement') return true;
  if (statement.type === 'ExportDefaultDeclaration') return recordOf(script).exports.get('default')?.typeOnly === true;
  return !('source' in statement && statement.source) && !hasValue(statement);
}
