// A CommonJS module as an ES module imports it. The names that Node allows may differ from the keys that it has.
import path from 'node:path';
import type * as Lexer from 'cjs-module-lexer';
import { unlessThrown } from '../../collections';
import { orUndefined } from '../../diagnostics/problem';
import type { Disk } from '../disk/disk';
import { readText, weightOfNames } from '../disk/text';
import type { Resolver } from '../resolve/resolver';
import type { Module } from './module';
import { pickNames, unknownKey, type Namespace } from './namespace';

export function importableNames(resolver: Resolver, entry: string): Set<string> {
  return new Set([...reexportedFiles(resolver, entry)].flatMap((file) => lexedAt(resolver.disk, file).exports));
}

/** A file and those that it re-exports, nearest first. */
export function reexportedFiles(resolver: Resolver, entry: string): Set<string> {
  const files = new Set([entry]);
  for (const file of files) {
    for (const specifier of lexedAt(resolver.disk, file).reexports) {
      const other = orUndefined(() => resolver.resolve(specifier, path.dirname(file), 'require'));
      if (other && /\.c?js$/.test(other)) files.add(other);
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
  return unlessThrown(() => parse(readText(disk, file))) ?? { exports: [], reexports: [] };
}

/** Whether a CommonJS module was compiled from an ES one, which changes what its default import is in most hosts. */
export function isCompiledEsModule(module: Module): boolean {
  return (
    module.format === 'commonjs' &&
    (module.namespace().own.has('__esModule') || Boolean(module.importable?.().has('__esModule')))
  );
}

/** A module's namespace in Node. For CommonJS that is the names that Node's lexer finds, even if they aren't there. */
export function asNodeImportsIt(module: Module): Namespace {
  if (!module.importable) return module.namespace();
  const location = { file: module.file };
  const names = [...module.importable()].map((name) => ({ key: name, name }));
  return pickNames(module.namespace(), names, (key) => unknownKey(location, `${module.file ?? ''}\0${key}`));
}
