// The names that Node lets an ES module import from a CommonJS one, which may differ from the keys that it has.
import path from 'node:path';
import type * as Lexer from 'cjs-module-lexer';
import { attempt, CompileError } from '../../diagnostics/problem';
import type { Disk } from '../disk/disk';
import { readText, weightOfNames } from '../disk/text';
import type { Resolver } from '../resolve/resolver';

export function importableNames(disk: Disk, resolver: Resolver, entry: string): Set<string> {
  return new Set([...reexportedFiles(disk, resolver, entry)].flatMap((file) => lexedAt(disk, file).exports));
}

/** A file and those that it re-exports, nearest first. */
export function reexportedFiles(disk: Disk, resolver: Resolver, entry: string): Set<string> {
  const files = new Set([entry]);
  for (const file of files) {
    for (const specifier of lexedAt(disk, file).reexports) {
      const other = attempt(() => resolver.resolve(specifier, path.dirname(file), 'require'));
      if (!(other instanceof CompileError) && other && /\.c?js$/.test(other)) files.add(other);
    }
  }
  return files;
}

const lexedAt = (disk: Disk, file: string): Lexer.Exports =>
  disk.remember(
    `importable:${file}`,
    () => lex(disk, file),
    ({ exports }) => weightOfNames(disk, file, exports.length),
  );

function lex(disk: Disk, file: string): Lexer.Exports {
  const { parse } = require('cjs-module-lexer') as typeof Lexer;
  try {
    return parse(readText(disk, file));
  } catch {
    return { exports: [], reexports: [] };
  }
}
