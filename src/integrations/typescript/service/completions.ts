import type * as ts from 'typescript';
import { keyChoiceAt } from '../editor/keys';
import { isGeneratedName } from '../editor/places';
import type { View } from '../view';
import type { ExpandedProject } from './project';
import { changesInUsersText, inOriginal, toTextSpan } from './spans';

/** Where TypeScript sorts the names that are in scope. */
const IN_SCOPE = '11';

export function completions(project: ExpandedProject): Partial<ts.LanguageService> {
  const { typescript, own, service, views } = project;
  const { constElement, keyword, string } = typescript.ScriptElementKind;

  /** Missing inside a call, except in its sources. */
  function copiedOffset(file: string, at: number): number | undefined {
    const view = views.of(file);
    return view && !view.positions.copyOf({ start: at, end: at })
      ? undefined
      : view
        ? view.positions.toExpanded(at)
        : at;
  }

  function keysAt(file: string, view: View, at: number): ts.CompletionInfo | undefined {
    const choice = keyChoiceAt(view, at);
    const keys = choice?.among(project.typesOf(file, view)?.keysOf(choice.source) ?? []);
    if (!choice || !keys?.length) return undefined;
    const replacementSpan = toTextSpan(choice.span);
    return {
      isGlobalCompletion: false,
      isMemberCompletion: false,
      isNewIdentifierLocation: false,
      entries: keys.map((name) => ({ name, kind: string, sortText: IN_SCOPE, replacementSpan })),
    };
  }

  /** A star binds a name only once it is written. */
  function withOffered(view: View, at: number, found: ts.CompletionInfo): ts.CompletionInfo {
    if (found.isMemberCompletion || !found.entries.some(({ kind }) => kind === keyword)) return found;
    const entries = found.entries.filter(({ name }) => !isGeneratedName(view, name));
    const inScope = new Set(entries.filter(({ source }) => !source).map(({ name }) => name));
    const offered = view.offeredAt(at).filter((name) => !inScope.has(name));
    return {
      ...found,
      entries: [...offered.map((name) => ({ name, kind: constElement, sortText: IN_SCOPE })), ...entries],
    };
  }

  return {
    getCompletionsAtPosition(file, at, ...rest) {
      const view = views.of(file);
      const keys = view && keysAt(file, view, at);
      if (keys) return keys;
      const moved = copiedOffset(file, at);
      const found =
        moved === undefined
          ? own.getCompletionsAtPosition(file, at, ...rest)
          : inOriginal(service.getCompletionsAtPosition(file, moved, ...rest), file, views);
      return view && found ? withOffered(view, at, found) : found;
    },

    getCompletionEntryDetails(file, at, name, ...rest) {
      const moved = copiedOffset(file, at);
      if (moved === undefined) return own.getCompletionEntryDetails(file, at, name, ...rest);
      const details = service.getCompletionEntryDetails(file, moved, name, ...rest);
      const codeActions = details?.codeActions?.flatMap((action) => {
        const changes = changesInUsersText(views, action.changes, name);
        return changes ? { ...action, changes } : [];
      });
      return details && { ...inOriginal({ ...details, codeActions: undefined }, file, views), codeActions };
    },
  };
}
