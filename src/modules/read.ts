// Reads a source file into what stays true for as long as the file does, which is what the cache keeps.
import { VISITOR_KEYS } from '@babel/types';
import { readScript, type Script } from '../calls/script';
import { parse } from '../syntax/parse';
import type { Disk } from './disk';
import { recordOf, type ModuleRecord } from './record';
import { readText } from './text';

export type ModuleContent =
  { format: 'module'; record: ModuleRecord; callsExportAll: boolean } | { format: 'commonjs' | 'foreign' };

export function scriptAt(disk: Disk, file: string): Script {
  const read = (): Script => readScript(parse(readText(disk, file), file).program, file, VISITOR_KEYS);
  return disk.remember(`script:${file}`, read, disk.sizeOf(file));
}

export function contentAt(disk: Disk, file: string): ModuleContent {
  if (!/\.([cm]?[jt]s|[jt]sx)$/.test(file)) return { format: 'foreign' };
  return disk.remember(`content:${file}`, () => contentOf(scriptAt(disk, file)));
}

export function contentOf(script: Script): ModuleContent {
  const fillsExports = ['module', 'exports'].some((name) => script.syntax.freeReferences(name).length > 0);
  if (script.format === 'commonjs' && fillsExports) return { format: 'commonjs' };
  return {
    format: 'module',
    record: recordOf(script),
    callsExportAll: script.calls.some(({ macro }) => macro === 'exportAll'),
  };
}
