// The value that a file gets from another:
//   import { theme } from './theme.js'   -> the value that theme.js exports as `theme`
import type * as t from '@babel/types';
import type { Site, Value } from '../model/domain';
import { locate } from '../model/values';

/** `name` is undefined for the whole namespace. */
export function importedAt(site: Site, specifier: string, name?: string): Value {
  const { budget, modules } = site.frame.unit;
  budget.checkImport();
  return modules.importedValue(specifier, name, locate(site));
}

export function requiredAt(site: Site, specifier: string): Value {
  const { script, modules } = site.frame.unit;
  const isTried = (outer: t.Node, child: t.Node): boolean => outer.type === 'TryStatement' && outer.block === child;
  const isOptional = script.syntax.enclosing(site.node, isTried) !== undefined;
  return modules.requiredValue(specifier, locate(site), isOptional);
}
