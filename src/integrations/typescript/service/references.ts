// References, highlights and renaming.
import type * as ts from 'typescript';
import { Occurrences, type Found, type Occurrence, type Search } from '../editor/occurrences';
import { nameAt } from '../editor/places';
import { rename } from '../editor/rename';
import { siteAt } from '../editor/routes';
import type { ExpandedProject } from './project';
import { expandedOffset, inOriginal, toTextSpan } from './spans';

type Located = ts.DocumentSpan & Pick<ts.RenameLocation, 'prefixText' | 'suffixText'>;

export function references(project: ExpandedProject): Record<string, unknown> {
  const { typescript, own, service, views } = project;

  /** Runs a search. `entryOf` gives TypeScript's own entry for an occurrence, at the user's text. */
  function run<Entry extends Located, Result>(
    search: Search<Result>,
    find: (file: string, at: number, splitsShorthand: boolean) => readonly Entry[] | undefined,
  ): { result: Result; entryOf: (occurrence: Occurrence) => Partial<Entry> & Located } {
    const entries = new Map<Found | undefined, Entry>();
    let step = search.next();
    while (!step.done) {
      const question = step.value;
      if ('source' in question) {
        const types = project.typesOf(question.file);
        step = search.next(types?.declarationsOf(question.source, question.key) ?? []);
        continue;
      }
      const answer = find(question.file, question.offset, question.splitsShorthand)?.map((entry) => {
        const { fileName: file, textSpan, prefixText: prefix, suffixText: suffix } = entry;
        const found = { file, offset: textSpan.start, length: textSpan.length, prefix, suffix };
        entries.set(found, entry);
        return found;
      });
      step = search.next(answer ?? []);
    }
    const entryOf = ({ file, kind, found, prefix, suffix, ...span }: Occurrence): Partial<Entry> & Located => ({
      ...(inOriginal(entries.get(found), file, views) as Partial<Entry>),
      ...(kind !== 'code' && { contextSpan: undefined }),
      fileName: file,
      textSpan: toTextSpan(span),
      prefixText: prefix,
      suffixText: suffix,
    });
    return { result: step.value, entryOf };
  }

  const referencesFrom = (file: string, at: number, files = project.files()): Search<Occurrence[]> =>
    new Occurrences(views, files, 'references').from(file, at);

  function findReferences(file: string, at: number): ts.ReferencedSymbol[] | undefined {
    let definition: ts.ReferencedSymbolDefinitionInfo | undefined;
    const { result, entryOf } = run(referencesFrom(file, at), (name, offset) => {
      const symbols = service.findReferences(name, offset);
      definition ??= inOriginal(symbols?.[0]?.definition, file, views);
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
    const search = rename(views, project.files(), { file, offset, splitsShorthand });
    const { result, entryOf } = run(search, (name, at, splits) =>
      service.findRenameLocations(name, at, inStrings, inComments, {
        ...given,
        providePrefixAndSuffixTextForRename: splits,
      }),
    );
    return typeof result === 'string' ? result : result.map(entryOf);
  }

  function renameInfo(file: string, at: number, preferences: ts.UserPreferences): ts.RenameInfo {
    const view = views.of(file);
    if (view && siteAt(view, at)) {
      const { text, ...span } = nameAt(views, file, at);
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
    const moved = expandedOffset(views, file, at);
    return moved === undefined
      ? own.getRenameInfo(file, at, preferences)
      : inOriginal(service.getRenameInfo(file, moved, preferences), file, views);
  }

  const features: Partial<ts.LanguageService> = {
    findReferences,
    getReferencesAtPosition: (file, at) => findReferences(file, at)?.flatMap((symbol) => symbol.references),

    getDocumentHighlights(file, at, files) {
      const { result, entryOf } = run(referencesFrom(file, at, files), (name, offset) =>
        service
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
    // This would look in the editor's own program, for files that may be in the expanded one alone.
    updateIsDefinitionOfReferencedSymbols: () => false,
    getRenameInfo(file: string, at: number, preferences: ts.UserPreferences = {}): ts.RenameInfo {
      const info = renameInfo(file, at, preferences);
      if (!info.canRename || info.fileToRename !== undefined) return info;
      const result = renameFrom(file, at, false, false, preferences);
      return typeof result === 'string' ? { canRename: false, localizedErrorMessage: result } : info;
    },
    findRenameLocations(...args: Parameters<typeof renameFrom>) {
      const result = renameFrom(...args);
      // Each project is asked in turn, and an empty answer from one would leave the rename half done.
      if (typeof result === 'string') throw new Error(result);
      return result;
    },
  };
}
