// The error for a listed name that can't be a variable, with a guess at what the user meant.
import * as problems from '../diagnostics/catalogue';
import type { Problem } from '../diagnostics/problem';
import { canBeVariable } from '../syntax/names';
import type { Syntax } from '../syntax/syntax';
import type { ListedName } from './call';

/** `source` is the code of the call's source. */
export function badName(syntax: Syntax, { key, name }: ListedName, source: string): Problem {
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
export function freeName(syntax: Syntax, wanted: string): string {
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
