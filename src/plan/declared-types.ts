// A JavaScript module's types are in a file of their own, which is only read for a name that the module lacks.
import type { Site } from '../keys/model';
import { importedFrom } from '../keys/types/names';
import type { Context } from './context';
import type { Supply } from './supply';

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

export const declaredTypesOf = (_c: Context, _s: Supply): string[] => [];
