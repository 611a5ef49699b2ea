// The plugin's completions.
import type * as ts from 'typescript';
import { IN_SCOPE_SORT_TEXT, keyCompletionAt, withBindable } from '../editing/completions';
import type { VirtualFile } from '../virtual/virtual-file';
import type { ExpandedProject } from './project';
import { fileChangesInUsersText, inOriginal, toTextSpan } from './spans';

export function completions(project: ExpandedProject): Partial<ts.LanguageService> {
  const { typescript, original, expanded, virtualFiles } = project;
  const { constElement, keyword, string } = typescript.ScriptElementKind;

  /** Returns `undefined` inside a call, except in its sources. */
  function copiedOffset(file: string, at: number): number | undefined {
    const virtual = virtualFiles.of(file);
    return virtual ? virtual.positions.offsetOfCopy(at) : at;
  }

  function keysAt(file: string, virtual: VirtualFile, at: number): ts.CompletionInfo | undefined {
    const choice = keyCompletionAt(virtual, at);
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
      const virtual = virtualFiles.of(file);
      if (!virtual) return expanded.getCompletionsAtPosition(file, at, ...rest);
      const keys = keysAt(file, virtual, at);
      if (keys) return keys;
      const moved = copiedOffset(file, at);
      const found =
        moved === undefined
          ? original.getCompletionsAtPosition(file, at, ...rest)
          : inOriginal(expanded.getCompletionsAtPosition(file, moved, ...rest), file, virtualFiles);
      if (!found || found.isMemberCompletion) return found;
      const entries = found.entries.map((item) => ({
        item,
        name: item.name,
        isKeyword: item.kind === keyword,
        isImport: item.source !== undefined,
      }));
      return {
        ...found,
        entries: withBindable(virtual, at, entries, (name) => ({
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
        const changes = fileChangesInUsersText(virtualFiles, action.changes, name);
        return changes ? { ...action, changes } : [];
      });
      return details && { ...inOriginal({ ...details, codeActions: undefined }, file, virtualFiles), codeActions };
    },
  };
}
