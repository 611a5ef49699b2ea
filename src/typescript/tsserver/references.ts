// References, highlights and renaming.
import type * as ts from 'typescript';
import { nameAt } from '../editing/mapping';
import { listEntryAt } from '../editing/name-flow';
import { highlightsAt, OccurrenceSearch, type Hit, type Occurrence } from '../editing/occurrences';
import { rename } from '../editing/rename';
import { runSync } from '../task';
import { fromTextSpan, toTextSpan, type ExpandedProject } from './project';

type Located = ts.DocumentSpan & Pick<ts.RenameLocation, 'prefixText' | 'suffixText'>;

export function references(project: ExpandedProject): Record<string, unknown> {
  const { typescript, expanded } = project;

  function findReferences(file: string, at: number): ts.ReferencedSymbol[] | undefined {
    let definition: ts.ReferencedSymbolDefinitionInfo | undefined;
    const search = new OccurrenceSearch(project, 'references', (place) => {
      const symbols = expanded.findReferences(place.file, place.start);
      definition ??= project.toUser(symbols?.[0]?.definition, file);
      return symbols?.flatMap((symbol) => symbol.references).map(hitOf);
    });
    const occurrences = runSync(search.from(file, at));
    const found = occurrences.map((each) => ({ isWriteAccess: true, ...entryOf(project, each) }));
    return definition && [{ definition, references: found }];
  }

  return {
    findReferences,
    getReferencesAtPosition: (file: string, at: number) => findReferences(file, at)?.[0]?.references,
    // The original method looks files up in the original program, and some may be only in the expanded one.
    updateIsDefinitionOfReferencedSymbols: () => false,

    getDocumentHighlights(file: string, offset: number, files: string[]): ts.DocumentHighlights[] {
      const task = highlightsAt(project, file, offset, files, (place) => {
        const searched = [...new Set([...files, place.file])];
        return expanded
          .getDocumentHighlights(place.file, place.start, searched)
          ?.flatMap(({ fileName, highlightSpans }) => highlightSpans.map((span) => hitOf({ ...span, fileName })));
      });
      const kind = typescript.HighlightSpanKind.writtenReference;
      const spans = runSync(task).map((each) => ({ kind, ...entryOf(project, each) }));
      return files.map((fileName) => ({
        fileName,
        highlightSpans: spans.filter((span) => span.fileName === fileName),
      }));
    },
  };
}

export function renaming(project: ExpandedProject): Record<string, unknown> {
  const { typescript, expanded, virtualFiles } = project;

  function infoAt(file: string, at: number, preferences: ts.UserPreferences): ts.RenameInfo {
    const virtual = virtualFiles.of(file);
    if (!virtual || !listEntryAt(virtual, at))
      return project.askAt(file, at, (service, offset) => service.getRenameInfo(file, offset, preferences));
    const name = nameAt(virtualFiles, file, at);
    return {
      canRename: true,
      displayName: name.text,
      fullDisplayName: name.text,
      kind: typescript.ScriptElementKind.constElement,
      kindModifiers: '',
      triggerSpan: toTextSpan(name),
    };
  }

  /** Returns an error message if the rename is refused. */
  function locationsAt(
    file: string,
    offset: number,
    inStrings: boolean,
    inComments: boolean,
    preferences?: boolean | ts.UserPreferences,
  ): ts.RenameLocation[] | string {
    const given = typeof preferences === 'object' ? preferences : { providePrefixAndSuffixTextForRename: preferences };
    const splitsShorthand = given.providePrefixAndSuffixTextForRename ?? false;
    const task = rename(project, { file, offset, splitsShorthand }, (place, splits) => {
      const options = { ...given, providePrefixAndSuffixTextForRename: splits };
      return expanded.findRenameLocations(place.file, place.start, inStrings, inComments, options)?.map(hitOf);
    });
    const result = runSync(task);
    return typeof result === 'string' ? result : result.map((each) => entryOf(project, each));
  }

  return {
    getRenameInfo(file: string, at: number, preferences: ts.UserPreferences = {}): ts.RenameInfo {
      const info = infoAt(file, at, preferences);
      if (!info.canRename || info.fileToRename !== undefined) return info;
      const result = locationsAt(file, at, false, false, preferences);
      return typeof result === 'string' ? { canRename: false, localizedErrorMessage: result } : info;
    },

    findRenameLocations(...args: Parameters<typeof locationsAt>) {
      const result = locationsAt(...args);
      // tsserver asks each project in turn. Returning nothing here would still let the other projects be renamed.
      if (typeof result === 'string') throw new Error(result);
      return result;
    },
  };
}

function hitOf<Entry extends Located>(entry: Entry): Hit<Entry> {
  const { fileName: file, textSpan, prefixText: prefix, suffixText: suffix } = entry;
  return { file, ...fromTextSpan(textSpan), prefix, suffix, detail: entry };
}

/** TypeScript's own entry for an occurrence, if there is one, mapped to the user's text. */
function entryOf<Entry>(project: ExpandedProject, occurrence: Occurrence<Entry>): Partial<Entry> & Located {
  const { file, kind, detail, prefix, suffix } = occurrence;
  return {
    ...(project.toUser(detail, file) as Partial<Entry>),
    ...(kind !== 'code' && { contextSpan: undefined }),
    fileName: file,
    textSpan: toTextSpan(occurrence),
    prefixText: prefix,
    suffixText: suffix,
  };
}
