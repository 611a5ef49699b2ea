// The plugin's completions.
import type * as ts from 'typescript';
import { IN_SCOPE_SORT_TEXT, keyCompletionAt, withBindable } from '../editing/completions';
import type { View } from '../virtual/virtual-file';
import type { ExpandedProject } from './project';
import { fileChangesInUsersText, inOriginal, toTextSpan } from './spans';

export function completions(project: ExpandedProject): Partial<ts.LanguageService> {
  const { typescript, original, expanded, views } = project;
  const { constElement, keyword, string } = typescript.ScriptElementKind;

  /** Returns `undefined` inside a call, except in its sources. */
  function copiedOffset(file: string, at: number): number | undefined {
    const view = views.of(file);
    return view ? view.positions.offsetOfCopy(at) : at;
  }

  function keysAt(file: string, view: View, at: number): ts.CompletionInfo | undefined {
    const choice = keyCompletionAt(view, at);
    const keys = choice?.select(project.typesOf(file)?.keysOf(choice.source) ?? []);
    if (!choice || !keys?.length) return undefined;
    const replacementSpan = toTextSpan(choice.span);
    return {
      isGlobalCompletion: false,
      isMemberCompletion: false,
      isNewIdentifierLocation: false,
      entries: keys.map((name) => ({ name, kind: string, sortText: IN_SCOPE_SORT_TEXT, replacementSpan })),
    };
  }

  return {
    getCompletionsAtPosition(file, at, ...rest) {
      const view = views.of(file);
      if (!view) return expanded.getCompletionsAtPosition(file, at, ...rest);
      const keys = keysAt(file, view, at);
      if (keys) return keys;
      const moved = copiedOffset(file, at);
      const found =
        moved === undefined
          ? original.getCompletionsAtPosition(file, at, ...rest)
          : inOriginal(expanded.getCompletionsAtPosition(file, moved, ...rest), file, views);
      if (!found || found.isMemberCompletion) return found;
      const entries = found.entries.map((item) => ({
        item,
        name: item.name,
        isKeyword: item.kind === keyword,
        isImport: item.source !== undefined,
      }));
      return {
        ...found,
        entries: withBindable(view, at, entries, (name) => ({
          name,
          kind: constElement,
          sortText: IN_SCOPE_SORT_TEXT,
        })),
      };
    },

    getCompletionEntryDetails(file, at, name, ...rest) {
      const moved = copiedOffset(file, at);
      if (moved === undefined) return original.getCompletionEntryDetails(file, at, name, ...rest);
      const details = expanded.getCompletionEntryDetails(file, moved, name, ...rest);
      const codeActions = details?.codeActions?.flatMap((action) => {
        const changes = fileChangesInUsersText(views, action.changes, name);
        return changes ? { ...action, changes } : [];
      });
      return details && { ...inOriginal({ ...details, codeActions: undefined }, file, views), codeActions };
    },
  };
}
