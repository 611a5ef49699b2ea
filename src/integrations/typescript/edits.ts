// The answers that change the user's text, or add to how it is shown.
import type * as ts from 'typescript';
import { isUsersText, originalSpan } from './spans';
import type { Views } from './views';

export function editingFeatures(
  own: ts.LanguageService,
  expanded: ts.LanguageService,
  views: Views,
): Partial<ts.LanguageService> {
  function movedSpan(file: string, span: ts.TextSpan): ts.TextSpan | undefined {
    const view = views.of(file);
    if (!view) return span;
    // Text can be put in right before generated code, as a new import is.
    const before = span.length === 0 ? view.positions.pieceAt(span.start - 1) : undefined;
    if (before?.kind === 'copy') return { start: before.start + span.start - before.offset, length: 0 };
    return isUsersText(view, span) ? originalSpan(view, span) : undefined;
  }

  /** Missing when any of the changes reaches into generated code. */
  function moved(changes: readonly ts.FileTextChanges[]): ts.FileTextChanges[] | undefined {
    const all = changes.map((change) => ({
      ...change,
      textChanges: change.textChanges.flatMap(({ span, newText }) => {
        const original = movedSpan(change.fileName, span);
        return original ? { span: original, newText } : [];
      }),
    }));
    return all.every(({ textChanges }, index) => textChanges.length === changes[index]?.textChanges.length)
      ? all
      : undefined;
  }

  return {
    // In the user's text a bound name looks missing, and a member that only a call reads looks unused.
    getCombinedCodeFix(scope, ...rest) {
      const fix = expanded.getCombinedCodeFix(scope, ...rest);
      return { ...fix, changes: moved(fix.changes) ?? [] };
    },

    getCodeFixesAtPosition(file, start, end, ...rest) {
      const fixes = own.getCodeFixesAtPosition(file, start, end, ...rest);
      if (fixes.length > 0) return fixes;
      const at = views.of(file)?.positions.toExpanded(start) ?? start;
      return expanded.getCodeFixesAtPosition(file, at, at + end - start, ...rest).flatMap((fix) => {
        const changes = moved(fix.changes);
        return changes ? { ...fix, changes } : [];
      });
    },

    provideInlayHints(file, span, preferences) {
      const view = views.of(file);
      // An interactive hint links to places in the expansion.
      const plain = { ...preferences, interactiveInlayHints: false };
      if (!view) return expanded.provideInlayHints(file, span, plain);
      const whole = { start: 0, length: view.expanded.code().length };
      return expanded.provideInlayHints(file, whole, plain).flatMap((hint) => {
        const { start } = view.positions.toOriginal({ start: hint.position, end: hint.position });
        const isShown =
          view.positions.pieceAt(hint.position)?.kind === 'copy' &&
          span.start <= start &&
          start <= span.start + span.length;
        return isShown ? { ...hint, position: start } : [];
      });
    },
  };
}
