// The plugin's completions.
import type * as ts from 'typescript';
import { completionsAt, IN_SCOPE_SORT_TEXT as sortText } from '../editing/completions';
import { runSync } from '../task';
import { toTextSpan, type ExpandedProject } from './project';

export function completions(project: ExpandedProject): Partial<ts.LanguageService> {
  const { typescript, original, expanded, virtualFiles } = project;
  const { constElement, keyword, string } = typescript.ScriptElementKind;

  return {
    getCompletionsAtPosition(file, at, ...rest) {
      const virtual = virtualFiles.of(file);
      if (!virtual) return expanded.getCompletionsAtPosition(file, at, ...rest);
      const task = completionsAt<ts.CompletionInfo>(project, virtual, at, {
        listAt(offset) {
          if (offset === undefined) return original.getCompletionsAtPosition(file, at, ...rest);
          return project.toUser(expanded.getCompletionsAtPosition(file, offset, ...rest), file);
        },
        entriesOf: ({ entries, isMemberCompletion }) =>
          entries.map(({ name, kind, source }) => ({
            name,
            isKeyword: kind === keyword && !isMemberCompletion,
            isImport: source !== undefined,
          })),
        update(list, variables, isHidden) {
          const added = variables.map((name) => ({ name, kind: constElement, sortText }));
          return { ...list, entries: [...added, ...list.entries.filter(({ name }) => !isHidden(name))] };
        },
        create: (keys, span) => ({
          isGlobalCompletion: false,
          isMemberCompletion: false,
          isNewIdentifierLocation: false,
          entries: keys.map((name) => ({ name, kind: string, sortText, replacementSpan: toTextSpan(span) })),
        }),
      });
      return runSync(task);
    },

    getCompletionEntryDetails(file, at, name, ...rest) {
      const virtual = virtualFiles.of(file);
      const moved = virtual ? virtual.positions.offsetOfCopy(at) : at;
      if (moved === undefined) return original.getCompletionEntryDetails(file, at, name, ...rest);
      const details = expanded.getCompletionEntryDetails(file, moved, name, ...rest);
      const codeActions = details?.codeActions?.flatMap((action) => project.fixToUser(action, name) ?? []);
      return details && { ...project.toUser({ ...details, codeActions: undefined }, file), codeActions };
    },
  };
}
