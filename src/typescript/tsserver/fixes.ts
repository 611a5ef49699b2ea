// The plugin's features that edit the user's text: quick fixes, refactorings and file moves.
import type * as ts from 'typescript';
import { applyEdits, type Span, type TextEdit } from '../../compiler/emit/text/pieces';
import { quickFixes } from '../editing/diagnostics';
import { changesForMoves } from '../editing/moves';
import { runSync } from '../task';
import type { VirtualFile } from '../virtual/virtual-file';
import { reportOf } from './diagnostics';
import { changesOf, toTextChange, type ExpandedProject } from './project';

export function fixes(project: ExpandedProject): Partial<ts.LanguageService> {
  const { typescript, original, expanded, virtualFiles } = project;
  return {
    getCodeFixesAtPosition(file, start, end, codes, ...rest) {
      const fixesAt = (span: Span): readonly ts.CodeFixAction[] =>
        expanded.getCodeFixesAtPosition(file, span.start, span.end, codes, ...rest);
      const task = quickFixes(virtualFiles.of(file), [{ span: { start, end }, codes }], {
        reports() {
          const found = [...expanded.getSemanticDiagnostics(file), ...expanded.getSuggestionDiagnostics(file)];
          return found.map((each) => reportOf(typescript, each));
        },
        fixesFor: (requests) => requests.flatMap(({ span }) => fixesAt(span)),
        toUser: (fix) => project.fixToUser(fix),
        create: (description, edit) => ({
          fixName: 'spelling',
          description,
          changes: [{ fileName: file, textChanges: [toTextChange(edit)] }],
        }),
      });
      return runSync(task);
    },

    getCombinedCodeFix(...args) {
      const fix = expanded.getCombinedCodeFix(...args);
      return project.fixToUser(fix) ?? { ...fix, changes: [] };
    },

    getEditsForFileRename(from, to, ...rest) {
      const found = changesOf(expanded.getEditsForFileRename(from, to, ...rest));
      const changes = changesForMoves(project, found, [{ from, to }]);
      return [...changes].map(([fileName, edits]) => ({ fileName, textChanges: edits.map(toTextChange) }));
    },

    // Pasting adds an import for each name that looks missing, and in the user's text every bound name does.
    getPasteEdits: (args, format) =>
      virtualFiles.of(args.targetFile) ? { edits: [] } : original.getPasteEdits(args, format),
  };
}

/** This refactoring has no edits until the user picks a file. TypeScript declares `isInteractive` but never sets it. */
const MOVE_TO_FILE = 'Move to file';

export function refactorings(project: ExpandedProject): Partial<ts.LanguageService> {
  const { typescript, expanded, virtualFiles } = project;

  /** Returns `undefined` for a range that includes code that the expansion replaces. */
  function expandedRange(file: string, range: number | ts.TextRange): ts.TextRange | undefined {
    const { pos, end } = typeof range === 'number' ? { pos: range, end: range } : range;
    const virtual = virtualFiles.of(file);
    const span = virtual ? virtual.positions.spanOfCopy({ start: pos, end }) : { start: pos, end };
    return span && { pos: span.start, end: span.end };
  }

  const getEditsForRefactor: ts.LanguageService['getEditsForRefactor'] = (file, format, range, ...rest) => {
    const moved = expandedRange(file, range);
    const found = moved && expanded.getEditsForRefactor(file, format, moved, ...rest);
    const edits = found && project.fixToUser({ changes: found.edits })?.changes;
    if (!edits) return { edits: [], notApplicableReason: 'This would have to rewrite a destructure.macro call.' };
    const renameLocation = renameLocationAfter(virtualFiles.of(found.renameFilename ?? ''), found, edits);
    const renameFilename = renameLocation === undefined ? undefined : found.renameFilename;
    return { ...found, edits, renameLocation, renameFilename };
  };

  return {
    getEditsForRefactor,
    getApplicableRefactors(file, range, preferences, ...rest) {
      const moved = expandedRange(file, range);
      const found = moved ? expanded.getApplicableRefactors(file, moved, preferences, ...rest) : [];
      if (!virtualFiles.of(file)) return found;
      const format = typescript.getDefaultFormatCodeSettings();
      function works(name: string, action: ts.RefactorActionInfo): boolean {
        if (action.notApplicableReason !== undefined || name === MOVE_TO_FILE) return true;
        try {
          const result = getEditsForRefactor(file, format, range, name, action.name, preferences);
          return result !== undefined && result.edits.length > 0;
        } catch (error) {
          // TypeScript offers some refactorings that then throw. The user should still get the others.
          if (error instanceof typescript.OperationCanceledException) throw error;
          return false;
        }
      }
      return found.flatMap((refactor) => {
        const actions = refactor.actions.filter((action) => works(refactor.name, action));
        return actions.length > 0 ? { ...refactor, actions } : [];
      });
    },
  };
}

/**
 * Maps the offset at which the editor starts a rename after a refactoring, such as that of an extracted function's
 * name. The offset is inside an edit's new text, which is the same for the expansion and for the user's text.
 */
function renameLocationAfter(
  virtual: VirtualFile | undefined,
  { edits, renameLocation }: ts.RefactorEditInfo,
  moved: ts.FileTextChanges[],
): number | undefined {
  if (!virtual || renameLocation === undefined) return renameLocation;
  const before = changesOf(edits).get(virtual.file) ?? [];
  const after = changesOf(moved).get(virtual.file) ?? [];
  for (const edit of before) {
    const inside = renameLocation - startOnceApplied(edit, before, virtual.code);
    if (inside < 0 || inside >= edit.text.length) continue;
    const same = after.find(({ text }) => text === edit.text);
    if (same) return startOnceApplied(same, after, virtual.text) + inside;
  }
  return undefined;
}

function startOnceApplied(edit: TextEdit, all: TextEdit[], text: string): number {
  const marked = all.map((each) => (each === edit ? { ...edit, text: '\0' } : each));
  return applyEdits(text, marked).indexOf('\0');
}
