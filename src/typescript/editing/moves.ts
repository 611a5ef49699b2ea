// Updates the specifiers and globs in calls when a file or a folder is moved.
import path from 'node:path';
import { modulesOf } from '../../compiler/calls/call';
import { relativeSpecifier } from '../../compiler/diagnostics/diagnostic';
import { spanOf, type TextEdit } from '../../compiler/emit/text/pieces';
import { mayBeGlob } from '../../compiler/modules/resolve/glob';
import { stringOf } from '../../compiler/syntax/nodes';
import type { VirtualFile } from '../virtual/virtual-file';
import type { Changes } from './edits';
import { copiedFrom } from './mapping';
import type { EditorProject } from './project';

interface Move {
  from: string;
  to: string;
}

/**
 * `found` are TypeScript's edits. Those in generated imports are dropped, since the imports are generated again. Globs
 * are handled here, since TypeScript doesn't understand them.
 */
export function changesForMoves(project: EditorProject, found: Changes, moves: Move[]): Changes {
  const changes: Changes = new Map();
  for (const file of new Set([...found.keys(), ...project.files()])) {
    const virtual = project.virtualFiles.of(file);
    const fromTypeScript = found.get(file) ?? [];
    const edits = virtual ? editsForMoves(virtual, fromTypeScript, moves) : fromTypeScript;
    if (edits.length > 0) changes.set(file, edits);
  }
  return changes;
}

function editsForMoves(virtual: VirtualFile, edits: TextEdit[], moves: Move[]): TextEdit[] {
  const patterns = patternEdits(virtual, moves);
  const specifiers = edits.flatMap(({ text, ...span }) => {
    const copied = copiedFrom(virtual, span);
    return copied && !patterns.has(copied.start) ? { ...copied, text } : [];
  });
  return [...specifiers, ...[...patterns.values()].flat()].sort((a, b) => a.start - b.start);
}

/**
 * The edits for each glob and exclusion, by its start offset. Only the part before the first wildcard changes:
 *   useAll('./lib/icons/*.ts'), with lib/icons moved to art   -> useAll('./art/*.ts')
 */
function patternEdits({ file, plan: { script } }: VirtualFile, moves: Move[]): Map<number, TextEdit[]> {
  // An editor may ask before the move or after it, so `file` may be either path.
  const reversed = moves.map(({ from, to }) => ({ from: to, to: from }));
  const folderBefore = path.dirname(moved(file, reversed));
  const folderAfter = path.dirname(moved(file, moves));
  const modules = script.calls.flatMap(({ sources }) => sources.flatMap(modulesOf));
  const exclusions = modules
    .map(({ node }) => script.syntax.parentOf(script.syntax.withWrappers(node)))
    .flatMap((call) => (call?.type === 'CallExpression' ? call.arguments : []))
    .filter((node) => stringOf(node)?.startsWith('!.'));
  const globs = modules
    .filter(({ specifier }) => mayBeGlob(specifier) && /[*?{]/.test(specifier))
    .map(({ node }) => node);

  const edits = new Map<number, TextEdit[]>();
  for (const node of [...globs, ...exclusions]) {
    const [, bang = '', fixed = ''] = /^(!?)([^*?{]*$|[^*?{]*\/|)/.exec(stringOf(node) ?? '') ?? [];
    const target = moved(path.resolve(folderBefore, fixed), moves);
    const start = spanOf(node).start + 1;
    const isSame = fixed === '' || path.resolve(folderAfter, fixed) === target;
    const slash = fixed.endsWith('/') ? '/' : '';
    const specifier = relativeSpecifier(folderAfter, target).replace(/^\.\/(?=\.\.$)/, '');
    const text = bang + specifier.replace(/\/?$/, slash);
    edits.set(start, isSame ? [] : [{ start, end: start + bang.length + fixed.length, text }]);
  }
  return edits;
}

function moved(file: string, moves: Move[]): string {
  const asFolder = (name: string): string => path.resolve(name) + path.sep;
  const move = moves.find(({ from }) => asFolder(file).startsWith(asFolder(from)));
  return move ? path.resolve(move.to, path.relative(move.from, file)) : path.resolve(file);
}
