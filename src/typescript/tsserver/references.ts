// References, highlights and renaming.
import type * as ts from 'typescript';
import { nameAt } from '../editing/mapping';
import { listEntryAt } from '../editing/name-flow';
import { OccurrenceSearch, type Hit, type Occurrence, type Search } from '../editing/occurrences';
import { rename } from '../editing/rename';
import type { ExpandedProject } from './project';
import { expandedOffset, inOriginal, toTextSpan } from './spans';

type Located = ts.DocumentSpan & Pick<ts.RenameLocation, 'prefixText' | 'suffixText'>;

export function references(project: ExpandedProject): Record<string, unknown> {
  const { typescript, original, expanded, virtualFiles } = project;

  /** Runs a search to its end. `entryOf` gives TypeScript's result for an occurrence, mapped to the user's text. */
  function run<Entry extends Located, Result>(
    search: Search<Result>,
    find: (file: string, at: number, splitsShorthand: boolean) => readonly Entry[] | undefined,
  ): { result: Result; entryOf: (occurrence: Occurrence) => Partial<Entry> & Located } {
    const entries = new Map<Hit | undefined, Entry>();
    let step = search.next();
    while (!step.done) {
      const query = step.value;
      if ('source' in query) {
        const types = project.typesOf(query.file);
        step = search.next(types?.declarationsOf(query.source, query.key) ?? []);
        continue;
      }
      const answer = find(query.file, query.offset, query.splitsShorthand)?.map((entry) => {
        const { fileName: file, textSpan, prefixText: prefix, suffixText: suffix } = entry;
        const hit = { file, offset: textSpan.start, length: textSpan.length, prefix, suffix };
        entries.set(hit, entry);
        return hit;
      });
      step = search.next(answer ?? []);
    }
    const entryOf = ({ file, kind, hit, prefix, suffix, ...span }: Occurrence): Partial<Entry> & Located => ({
      ...(inOriginal(entries.get(hit), file, virtualFiles) as Partial<Entry>),
      ...(kind !== 'code' && { contextSpan: undefined }),
      fileName: file,
      textSpan: toTextSpan(span),
      prefixText: prefix,
      suffixText: suffix,
    });
    return { result: step.value, entryOf };
  }

  const referencesFrom = (file: string, at: number, files = project.files()): Search<Occurrence[]> =>
    new OccurrenceSearch(virtualFiles, files, 'references').from(file, at);

  function findReferences(file: string, at: number): ts.ReferencedSymbol[] | undefined {
    let definition: ts.ReferencedSymbolDefinitionInfo | undefined;
    const { result, entryOf } = run(referencesFrom(file, at), (name, offset) => {
      const symbols = expanded.findReferences(name, offset);
      definition ??= inOriginal(symbols?.[0]?.definition, file, virtualFiles);
      return symbols?.flatMap((symbol) => symbol.references);
    });
    const found = result.map((occurrence) => ({ isWriteAccess: true, ...entryOf(occurrence) }));
    return definition && [{ definition, references: found }];
  }

  function renameFrom(
    file: string,
    offset: number,
    inStrings: boolean,
    inComments: boolean,
    preferences?: boolean | ts.UserPreferences,
  ): ts.RenameLocation[] | string {
    const given = typeof preferences === 'object' ? preferences : { providePrefixAndSuffixTextForRename: preferences };
    const splitsShorthand = given.providePrefixAndSuffixTextForRename ?? false;
    const search = rename(virtualFiles, project.files(), { file, offset, splitsShorthand });
    const { result, entryOf } = run(search, (name, at, splits) =>
      expanded.findRenameLocations(name, at, inStrings, inComments, {
        ...given,
        providePrefixAndSuffixTextForRename: splits,
      }),
    );
    return typeof result === 'string' ? result : result.map(entryOf);
  }

  function renameInfo(file: string, at: number, preferences: ts.UserPreferences): ts.RenameInfo {
    const virtual = virtualFiles.of(file);
    if (virtual && listEntryAt(virtual, at)) {
      const { text, ...span } = nameAt(virtualFiles, file, at);
      const kind = typescript.ScriptElementKind.constElement;
      return {
        canRename: true,
        displayName: text,
        fullDisplayName: text,
        kind,
        kindModifiers: '',
        triggerSpan: toTextSpan(span),
      };
    }
    const moved = expandedOffset(virtualFiles, file, at);
    return moved === undefined
      ? original.getRenameInfo(file, at, preferences)
      : inOriginal(expanded.getRenameInfo(file, moved, preferences), file, virtualFiles);
  }

  const features: Partial<ts.LanguageService> = {
    findReferences,
    getReferencesAtPosition: (file, at) => findReferences(file, at)?.flatMap((symbol) => symbol.references),

    getDocumentHighlights(file, at, files) {
      const { result, entryOf } = run(referencesFrom(file, at, files), (name, offset) =>
        expanded
          .getDocumentHighlights(name, offset, [...new Set([...files, name])])
          ?.flatMap(({ fileName, highlightSpans }) => highlightSpans.map((span) => ({ ...span, fileName }))),
      );
      return files.map((fileName) => ({
        fileName,
        highlightSpans: result
          .filter((occurrence) => occurrence.file === fileName && occurrence.kind !== 'star')
          .map((occurrence) => ({ kind: typescript.HighlightSpanKind.writtenReference, ...entryOf(occurrence) })),
      }));
    },
  };
  return {
    ...features,
    // The original method looks files up in the original program, and some may be only in the expanded one.
    updateIsDefinitionOfReferencedSymbols: () => false,
    getRenameInfo(file: string, at: number, preferences: ts.UserPreferences = {}): ts.RenameInfo {
      const info = renameInfo(file, at, preferences);
      if (!info.canRename || info.fileToRename !== undefined) return info;
      const result = renameFrom(file, at, false, false, preferences);
      return typeof result === 'string' ? { canRename: false, localizedErrorMessage: result } : info;
    },
    findRenameLocations(...args: Parameters<typeof renameFrom>) {
      const result = renameFrom(...args);
      // tsserver asks each project in turn. Returning nothing here would still let the other projects be renamed.
      if (typeof result === 'string') throw new Error(result);
      return result;
    },
  };
}
