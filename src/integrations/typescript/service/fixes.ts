// The answers that change the user's text: quick fixes, refactorings and moves.
import type * as ts from 'typescript';
import { applyEdits, type Span } from '../../../emit/text/pieces';
import { editsForMove } from '../editor/moves';
import { reportsInEditor } from '../editor/places';
import { suggestionIn } from '../reports';
import type { View } from '../view';
import { reportOf } from './diagnostics';
import type { ExpandedProject } from './project';
import { changesInUsersText, fromTextChange, toTextChange } from './spans';

export function fixes(project: ExpandedProject): Partial<ts.LanguageService> {
  const { typescript, own, service, views } = project;

  /** TypeScript's report that is shown at a span of the user's text. */
  function reportShownAt(file: string, view: View, { start, end }: Span, codes: readonly number[]) {
    return [...service.getSemanticDiagnostics(file), ...service.getSuggestionDiagnostics(file)]
      .map((diagnostic) => reportOf(typescript, diagnostic))
      .flatMap((made) => reportsInEditor(view, made).map((shown) => ({ made, shown })))
      .find(({ shown }) => codes.includes(shown.code) && shown.start <= start && end <= shown.end);
  }

  function spellingFix(file: string, span: Span, text: string): ts.CodeFixAction {
    const changes = [{ fileName: file, textChanges: [toTextChange({ ...span, text })] }];
    return { fixName: 'spelling', description: `Change spelling to '${text}'`, changes };
  }

  /** Missing when a range has part of a call in it. */
  function expandedRange(file: string, range: number | ts.TextRange): ts.TextRange | undefined {
    const { pos, end } = typeof range === 'number' ? { pos: range, end: range } : range;
    const view = views.of(file);
    const copy = view?.positions.copyOf({ start: pos, end });
    if (!view) return { pos, end };
    return copy && { pos: copy.offset + pos - copy.start, end: copy.offset + end - copy.start };
  }

  const getEditsForRefactor: ts.LanguageService['getEditsForRefactor'] = (file, format, range, ...rest) => {
    const moved = expandedRange(file, range);
    const found = moved && service.getEditsForRefactor(file, format, moved, ...rest);
    const edits = found && changesInUsersText(views, found.edits);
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
      const report = view && reportShownAt(file, view, { start, end }, codes);
      const isMoved = report && report.made.code === report.shown.code;
      const range = isMoved
        ? { pos: report.made.start, end: report.made.end }
        : expandedRange(file, { pos: start, end });
      const found = (range ? service.getCodeFixesAtPosition(file, range.pos, range.end, codes, ...rest) : []).flatMap(
        (fix) => {
          const changes = changesInUsersText(views, fix.changes);
          return changes?.some(({ textChanges }) => textChanges.length > 0) || fix.changes.length === 0
            ? { ...fix, changes: changes ?? [] }
            : [];
        },
      );
      const key = report && report.made.message !== report.shown.message ? suggestionIn(report.shown) : undefined;
      return report && key
        ? [spellingFix(file, report.shown, key), ...found.filter(({ fixName }) => fixName !== 'spelling')]
        : found;
    },

    getCombinedCodeFix(...args) {
      const fix = service.getCombinedCodeFix(...args);
      return { ...fix, changes: changesInUsersText(views, fix.changes) ?? [] };
    },

    getEditsForRefactor,
    getApplicableRefactors(file, range, preferences, ...rest) {
      const moved = expandedRange(file, range);
      const found = moved ? service.getApplicableRefactors(file, moved, preferences, ...rest) : [];
      if (!views.of(file)) return found;
      const format = typescript.getDefaultFormatCodeSettings();
      const works = (name: string, action: ts.RefactorActionInfo): boolean =>
        action.notApplicableReason !== undefined ||
        action.isInteractive === true ||
        (getEditsForRefactor(file, format, range, name, action.name, preferences)?.edits.length ?? 0) > 0;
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
        const textChanges = (view ? editsForMove(view, fileName, edits, { from, to }) : edits).map(toTextChange);
        return textChanges.length > 0 ? { fileName, textChanges } : [];
      });
    },

    // Pasting imports whatever looks missing, as a bound name does in the user's text.
    getPasteEdits: (args, format) => (views.of(args.targetFile) ? { edits: [] } : own.getPasteEdits(args, format)),
  };
}
