// The answers that change the user's text: quick fixes, refactorings and moves.
import type * as ts from 'typescript';
import { applyEdits } from '../../../emit/text/pieces';
import { fixTargetOf } from '../editor/fixes';
import { editsForMoves } from '../editor/moves';
import { reportOf } from './diagnostics';
import type { ExpandedProject } from './project';
import { fileChangesInUsersText, fromTextChange, toTextChange } from './spans';

/** This refactoring has no edits until the user picks a file. TypeScript declares `isInteractive` but never sets it. */
const MOVE_TO_FILE = 'Move to file';

export function fixes(project: ExpandedProject): Partial<ts.LanguageService> {
  const { typescript, own, service, views } = project;

  /** Missing when a range has part of a call in it. */
  function expandedRange(file: string, range: number | ts.TextRange): ts.TextRange | undefined {
    const { pos, end } = typeof range === 'number' ? { pos: range, end: range } : range;
    const view = views.of(file);
    const span = view ? view.positions.spanOfCopy({ start: pos, end }) : { start: pos, end };
    return span && { pos: span.start, end: span.end };
  }

  const getEditsForRefactor: ts.LanguageService['getEditsForRefactor'] = (file, format, range, ...rest) => {
    const moved = expandedRange(file, range);
    const found = moved && service.getEditsForRefactor(file, format, moved, ...rest);
    const edits = found && fileChangesInUsersText(views, found.edits);
    if (!edits) return { edits: [], notApplicableReason: 'This would have to rewrite a destructure.macro call.' };
    const renameLocation = renameLocationAfter(found, edits);
    return {
      ...found,
      edits,
      renameLocation,
      renameFilename: renameLocation === undefined ? undefined : found.renameFilename,
    };
  };

  /** The name to rename is in the text of an edit, and that text is the same for both versions of the file. */
  function renameLocationAfter(
    { edits, renameFilename = '', renameLocation }: ts.RefactorEditInfo,
    moved: ts.FileTextChanges[],
  ): number | undefined {
    const view = views.of(renameFilename);
    if (!view || renameLocation === undefined) return renameLocation;
    const [before = [], after = []] = [edits, moved].map((all) =>
      all.find(({ fileName }) => fileName === renameFilename)?.textChanges.map(fromTextChange),
    );
    const startOf = (text: string, all: typeof before, index: number): number =>
      applyEdits(
        text,
        all.map((edit, each) => (each === index ? { ...edit, text: '\0' } : edit)),
      ).indexOf('\0');
    for (const [index, { text }] of before.entries()) {
      const inside = renameLocation - startOf(view.code, before, index);
      const same = after.findIndex((edit) => edit.text === text);
      if (inside >= 0 && inside < text.length && same !== -1) return startOf(view.text, after, same) + inside;
    }
    return undefined;
  }

  return {
    getCodeFixesAtPosition(file, start, end, codes, ...rest) {
      const view = views.of(file);
      const made = view ? [...service.getSemanticDiagnostics(file), ...service.getSuggestionDiagnostics(file)] : [];
      const { span, spelling } = view
        ? (fixTargetOf(
            view,
            made.map((each) => reportOf(typescript, each)),
            { start, end },
            codes,
          ) ?? {})
        : { span: { start, end } };
      const found = (span ? service.getCodeFixesAtPosition(file, span.start, span.end, codes, ...rest) : []).flatMap(
        (fix) => {
          const changes = fileChangesInUsersText(views, fix.changes);
          return changes ? { ...fix, changes } : [];
        },
      );
      if (!spelling) return found;
      const changes = [{ fileName: file, textChanges: [toTextChange(spelling.edit)] }];
      return [{ fixName: 'spelling', description: spelling.title, changes }, ...found];
    },

    getCombinedCodeFix(...args) {
      const fix = service.getCombinedCodeFix(...args);
      return { ...fix, changes: fileChangesInUsersText(views, fix.changes) ?? [] };
    },

    getEditsForRefactor,
    getApplicableRefactors(file, range, preferences, ...rest) {
      const moved = expandedRange(file, range);
      const found = moved ? service.getApplicableRefactors(file, moved, preferences, ...rest) : [];
      if (!views.of(file)) return found;
      const format = typescript.getDefaultFormatCodeSettings();
      function works(name: string, action: ts.RefactorActionInfo): boolean {
        if (action.notApplicableReason !== undefined || name === MOVE_TO_FILE) return true;
        try {
          return (getEditsForRefactor(file, format, range, name, action.name, preferences)?.edits.length ?? 0) > 0;
        } catch (error) {
          // TypeScript offers some that it then fails at, which mustn't cost the user the others.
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
        service.getEditsForFileRename(from, to, ...rest).map((change) => [change.fileName, change.textChanges]),
      );
      return [...new Set([...changes.keys(), ...project.files()])].flatMap((fileName) => {
        const view = views.of(fileName);
        const edits = changes.get(fileName)?.map(fromTextChange) ?? [];
        const textChanges = (view ? editsForMoves(view, fileName, edits, [{ from, to }]) : edits).map(toTextChange);
        return textChanges.length > 0 ? { fileName, textChanges } : [];
      });
    },

    // Pasting imports whatever looks missing, as a bound name does in the user's text.
    getPasteEdits: (args, format) => (views.of(args.targetFile) ? { edits: [] } : own.getPasteEdits(args, format)),
  };
}
