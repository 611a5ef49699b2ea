// Reads what depends only on a file's own text, and can therefore be cached until the file changes.
import path from 'node:path';
import { readScript, type Script } from '../../calls/script';
import { recordOf, type ModuleRecord } from '../../syntax/exports';
import { isScript } from '../../syntax/file-names';
import { parse } from '../../syntax/parse';
import { VISITOR_KEYS } from '../../syntax/visitor-keys';
import type { Disk } from '../disk/disk';
import { readText, weightOfNames } from '../disk/text';
import { checkRoomToParse, withinStack } from '../limits';
import { lexRecord } from './lex';

type ModuleContent =
  { format: 'module'; record: ModuleRecord; callsExportAll: boolean } | { format: 'commonjs' | 'json' | 'foreign' };

/** A project file this small is parsed, not lexed: that takes under a millisecond, and catches every syntax error. */
const MAX_BYTES_TO_PARSE = 2000;

export function scriptOf(text: string, file: string): Script {
  checkRoomToParse(text, file);
  const { program } = parse(text, file);
  return withinStack(() => readScript(program, text, file, VISITOR_KEYS), file);
}

export function scriptAt(disk: Disk, file: string): Script {
  return disk.remember(
    `script:${file}`,
    () => scriptOf(readText(disk, file), file),
    () => disk.sizeOf(file),
  );
}

export function contentAt(disk: Disk, file: string): ModuleContent {
  const extension = path.extname(file).toLowerCase();
  if (extension === '.json') return { format: 'json' };
  if (extension !== '' && !isScript(extension)) return { format: 'foreign' };

  return disk.remember(
    `content:${file}`,
    (): ModuleContent => {
      const isWorthLexing =
        /^\.m?js$/.test(extension) && (disk.sizeOf(file) > MAX_BYTES_TO_PARSE || file.includes('node_modules'));
      const record = isWorthLexing ? lexRecord(readText(disk, file)) : undefined;
      return record ? { format: 'module', record, callsExportAll: false } : contentOf(scriptAt(disk, file));
    },
    (content) => weightOfNames(disk, file, content.format === 'module' ? content.record.exports.size : 0),
  );
}

export function contentOf(script: Script): ModuleContent {
  const { syntax, format, calls } = script;
  // A script that never mentions `module`, `exports` or a top-level `this` is read as a module with no exports.
  const canExport = ['module', 'exports'].some((name) => syntax.mentions(name)) || syntax.thisUses.has(syntax.program);
  if (format === 'commonjs' && (canExport || syntax.program.body.some(({ type }) => type === 'TSExportAssignment')))
    return { format };
  return {
    format: 'module',
    record: recordOf(script),
    callsExportAll: calls.some(({ macro }) => macro === 'exportAll'),
  };
}
