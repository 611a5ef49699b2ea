// A JavaScript module's types are in a file of their own, which is only read where the output keeps types.
import type * as t from '@babel/types';
import type { Site } from '../../keys/model/domain';
import { exportedNames } from '../../keys/types/exported-names';
import { importedFrom } from '../../keys/types/declarations';
import { isRelative } from '../../modules/resolve/rules';
import { isTypeScriptFile } from '../../syntax/parse';
import type { Context } from '../context';
import type { Supply } from './view';

/** Reading a package's declarations is slow, so it is kept for names that are spelt as types are. */
const LOOKS_LIKE_A_TYPE = /^[A-Z]/;

export function isDeclaredType(
  { typing, linker, frame }: Context,
  { carrier, base }: Supply,
  key: string | undefined,
): boolean {
  if (carrier.kind !== 'module' || key === undefined || typing === 'none' || !LOOKS_LIKE_A_TYPE.test(key)) return false;
  if (linker.find(base, key)) return false;
  const declarations = importedFrom(carrier.specifier, key, { node: carrier.node, frame });
  return declarations.length > 0 && declarations.every(isOnlyAType);
}

function isOnlyAType({ node, frame }: Site): boolean {
  if (node.type !== 'TSInterfaceDeclaration' && node.type !== 'TSTypeAliasDeclaration') return false;
  return !frame.unit.script.syntax.scopeOf(node).parent?.own(node.id.name, 'value');
}

/** What a module's types export. Missing when the module is its own type, as JSON and a project's plain script are. */
export function declaredNamesOf({ frame }: Context, { carrier }: Supply): ReadonlySet<string> | undefined {
  if (carrier.kind !== 'module' || carrier.isJson) return undefined;
  const types = frame.unit.typesOf(carrier.specifier, { node: carrier.node, frame });
  if (!types) return isRelative(carrier.specifier) ? undefined : new Set();
  return isTypeScriptFile(types.unit.script.file ?? '') ? exportedNames(types, frame) : undefined;
}

/** The first declaration behind a supply's name, which is the same by every route. */
export function declarationOf({ frame }: Context, { carrier, keyOf }: Supply, name: string): t.Node | undefined {
  const key = keyOf(name);
  if (carrier.kind !== 'module' || key === undefined) return undefined;
  return importedFrom(carrier.specifier, key, { node: carrier.node, frame })[0]?.node;
}
