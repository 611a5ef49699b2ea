// A JavaScript module's types are in a file of their own, which is only read where the output keeps types.
import type * as t from '@babel/types';
import type { Site } from '../../keys/model/domain';
import { exportedNames, importedFrom, typesOf } from '../../keys/types/declarations';
import { isRelative } from '../../modules/resolve/rules';
import { isTypeScriptFile } from '../../syntax/file-names';
import type { SourceView } from './view';

/** Reading a package's declarations is slow, so it is kept for names that are spelt as types are. */
const LOOKS_LIKE_A_TYPE = /^[A-Z]/;

/** Whether a key is only a type: `Options`, where kit.js has no such export and kit.d.ts has `interface Options`. */
export function isDeclaredType({ unit, root, base }: SourceView, key: string | undefined): boolean {
  const { typing, linker, frame } = unit;
  if (root.kind !== 'module' || key === undefined || typing === 'none' || !LOOKS_LIKE_A_TYPE.test(key)) return false;
  if (linker.find(base, key)) return false;
  const declarations = importedFrom(root.specifier, key, frame);
  return declarations.length > 0 && declarations.every(isOnlyAType);
}

function isOnlyAType({ node, frame }: Site): boolean {
  if (node.type !== 'TSInterfaceDeclaration' && node.type !== 'TSTypeAliasDeclaration') return false;
  return !frame.syntax.scopeOf(node).parent?.own(node.id.name, 'value');
}

/** What a module's types export. Undefined when it has no separate types, as for JSON or a project's own script. */
export function declaredNamesOf({ unit: { frame }, root }: SourceView): ReadonlySet<string> | undefined {
  if (root.kind !== 'module' || root.isJson) return undefined;
  const types = typesOf(root.specifier, frame);
  if (!types) return isRelative(root.specifier) ? undefined : new Set();
  return isTypeScriptFile(types.script.file) ? exportedNames(types, frame) : undefined;
}

/** The first declaration behind a view's name, which is the same node by every route of re-exports. */
export function declarationOf({ unit, root, keyOf }: SourceView, name: string): t.Node | undefined {
  const key = keyOf(name);
  if (root.kind !== 'module' || key === undefined) return undefined;
  return importedFrom(root.specifier, key, unit.frame)[0]?.node;
}
