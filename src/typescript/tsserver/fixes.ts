// The plugin's features that edit the user's text: quick fixes, refactorings and file moves.
import type * as ts from 'typescript';
import { applyEdits } from '../../compiler/emit/text/pieces';
import { fixTargetOf } from '../editing/fixes';
import { editsForMoves } from '../editing/moves';
import { reportOf } from './diagnostics';
import type { ExpandedProject } from './project';
import { fileChangesInUsersText, fromTextChange, toTextChange } from './spans';

/** This refactoring has no edits until the user picks a file. TypeScript declares `isInteractive` but never sets it. */
const MOVE_TO_FILE = 'Move to file';

export function fixes(project: ExpandedProject): Partial<ts.LanguageService> {
  const { typescript, original, expanded, virtualFiles } = project;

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
    const edits = found && fileChangesInUsersText(virtualFiles, found.edits);
    if (!edits) return { edits: [], notApplicableReason: 'This would have to rewrite a destructure.macro call.' };
    const renameLocation = renameLocationAfter(found, edits);
    return {
      ...found,
      edits,
      renameLocation,
      renameFilename: renameLocation === undefined ? undefined : found.renameFilename,
    };
  };

  /**
   * Maps the offset at which the editor starts a rename after a refactoring, such as that of an extracted function's
   * name. The offset is inside an edit's new text, which is the same for the expansion and for the user's text.
   */
  function renameLocationAfter(
    { edits, renameFilename = '', renameLocation }: ts.RefactorEditInfo,
    moved: ts.FileTextChanges[],
  ): number | undefined {
    const virtual = virtualFiles.of(renameFilename);
    if (!virtual || renameLocation === undefined) return renameLocation;
    const [before = [], after = []] = [edits, moved].map((all) =>
      all.find(({ fileName }) => fileName === renameFilename)?.textChanges.map(fromTextChange),
    );
    const startOf = (text: string, all: typeof before, index: number): number =>
      applyEdits(
        text,
        all.map((edit, each) => (each === index ? { ...edit, text: '\0' } : edit)),
      ).indexOf('\0');
    for (const [index, { text }] of before.entries()) {
      const inside = renameLocation - startOf(virtual.code, before, index);
      const same = after.findIndex((edit) => edit.text === text);
      if (inside >= 0 && inside < text.length && same !== -1) return startOf(virtual.text, after, same) + inside;
    }
    return undefined;
  }

  return {
    getCodeFixesAtPosition(file, start, end, codes, ...rest) {
      const virtual = virtualFiles.of(file);
      const fromTypeScript = virtual
        ? [...expanded.getSemanticDiagnostics(file), ...expanded.getSuggestionDiagnostics(file)]
        : [];
      const { span, spelling } = virtual
        ? (fixTargetOf(
            virtual,
            fromTypeScript.map((each) => reportOf(typescript, each)),
            { start, end },
            codes,
          ) ?? {})
        : { span: { start, end } };
      const found = (span ? expanded.getCodeFixesAtPosition(file, span.start, span.end, codes, ...rest) : []).flatMap(
        (fix) => {
          const changes = fileChangesInUsersText(virtualFiles, fix.changes);
          return changes ? { ...fix, changes } : [];
        },
      );
      if (!spelling) return found;
      const changes = [{ fileName: file, textChanges: [toTextChange(spelling.edit)] }];
      return [{ fixName: 'spelling', description: spelling.title, changes }, ...found];
    },

    getCombinedCodeFix(...args) {
      const fix = expanded.getCombinedCodeFix(...args);
      return { ...fix, changes: fileChangesInUsersText(virtualFiles, fix.changes) ?? [] };
    },

    getEditsForRefactor,
    getApplicableRefactors(file, range, preferences, ...rest) {
      const moved = expandedRange(file, range);
      const found = moved ? expanded.getApplicableRefactors(file, moved, preferences, ...rest) : [];
      if (!virtualFiles.of(file)) return found;
      const format = typescript.getDefaultFormatCodeSettings();
      function works(name: string, action: ts.RefactorActionInfo): boolean {
        if (action.notApplicableReason !== undefined || name === MOVE_TO_FILE) return true;
        try {
          return (getEditsForRefactor(file, format, range, name, action.name, preferences)?.edits.length ?? 0) > 0;
        } catch (error) {
          // TypeScript offers some refactorings that then throw. The user should still get the others.
          if (error instanceof typescript.OperationCanceledException) throw error;
          return false;
        }
      }
      return found
        .map((refactor) => ({
          ...refactor,
          actions: refactor.actions.filter((action) => works(refactor.name, action)),
        }))
        .filter(({ actions }) => actions.length > 0);
    },

    getEditsForFileRename(from, to, ...rest) {
      const changes = new Map(
        expanded.getEditsForFileRename(from, to, ...rest).map((change) => [change.fileName, change.textChanges]),
      );
      return [...new Set([...changes.keys(), ...project.files()])].flatMap((fileName) => {
        const virtual = virtualFiles.of(fileName);
        const edits = changes.get(fileName)?.map(fromTextChange) ?? [];
        const textChanges = (virtual ? editsForMoves(virtual, fileName, edits, [{ from, to }]) : edits).map(
          toTextChange,
        );
        return textChanges.length > 0 ? { fileName, textChanges } : [];
      });
    },

    // Pasting adds an import for each name that looks missing, and in the user's text every bound name does.
    getPasteEdits: (args, format) =>
      virtualFiles.of(args.targetFile) ? { edits: [] } : original.getPasteEdits(args, format),
  };
}
