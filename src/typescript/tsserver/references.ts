// References, highlights and renaming.
import type * as ts from 'typescript';
import { nameAt } from '../editing/mapping';
import { listEntryAt } from '../editing/name-flow';
import { highlightsAt, OccurrenceSearch, type Hit, type Occurrence } from '../editing/occurrences';
import { rename } from '../editing/rename';
import { runSync } from '../task';
import type { ExpandedProject } from './project';
import { askAt, fromTextSpan, toTextSpan, toUser } from './spans';

type Located = ts.DocumentSpan & Pick<ts.RenameLocation, 'prefixText' | 'suffixText'>;

export function references(project: ExpandedProject): Record<string, unknown> {
  return {
    findReferences: (file: string, at: number) => findReferences(project, file, at),
    getReferencesAtPosition: (file: string, at: number) => findReferences(project, file, at)?.[0]?.references,
    getDocumentHighlights: (file: string, at: number, files: string[]) => highlights(project, file, at, files),
    // The original method looks files up in the original program, and some may be only in the expanded one.
    updateIsDefinitionOfReferencedSymbols: () => false,

    getRenameInfo(file: string, at: number, preferences: ts.UserPreferences = {}): ts.RenameInfo {
      const info = renameInfo(project, file, at, preferences);
      if (!info.canRename || info.fileToRename !== undefined) return info;
      const result = renameLocations(project, [file, at, false, false, preferences]);
      return typeof result === 'string' ? { canRename: false, localizedErrorMessage: result } : info;
    },

    findRenameLocations(...args: RenameArguments) {
      const result = renameLocations(project, args);
      // tsserver asks each project in turn. Returning nothing here would still let the other projects be renamed.
      if (typeof result === 'string') throw new Error(result);
      return result;
    },
  };
}

function findReferences(project: ExpandedProject, file: string, at: number): ts.ReferencedSymbol[] | undefined {
  let definition: ts.ReferencedSymbolDefinitionInfo | undefined;
  const search = new OccurrenceSearch(project, 'references', (place) => {
    const symbols = project.expanded.findReferences(place.file, place.offset);
    definition ??= toUser(symbols?.[0]?.definition, file, project.virtualFiles);
    return symbols?.flatMap((symbol) => symbol.references).map(hitOf);
  });
  const found = runSync(search.from(file, at)).map((each) => ({ isWriteAccess: true, ...entryOf(project, each) }));
  return definition && [{ definition, references: found }];
}

function highlights(project: ExpandedProject, file: string, offset: number, files: string[]): ts.DocumentHighlights[] {
  const task = highlightsAt(project, { file, offset }, files, (place) => {
    const found = project.expanded.getDocumentHighlights(place.file, place.offset, [
      ...new Set([...files, place.file]),
    ]);
    return found?.flatMap(({ fileName, highlightSpans }) => highlightSpans.map((span) => hitOf({ ...span, fileName })));
  });
  const kind = project.typescript.HighlightSpanKind.writtenReference;
  const spans = runSync(task).map((each) => ({ kind, ...entryOf(project, each) }));
  return files.map((fileName) => ({ fileName, highlightSpans: spans.filter((span) => span.fileName === fileName) }));
}

function renameInfo(project: ExpandedProject, file: string, at: number, options: ts.UserPreferences): ts.RenameInfo {
  const virtual = project.virtualFiles.of(file);
  if (!virtual || !listEntryAt(virtual, at))
    return askAt(project, file, at, (service, offset) => service.getRenameInfo(file, offset, options));
  const name = nameAt(project.virtualFiles, file, at);
  return {
    canRename: true,
    displayName: name.text,
    fullDisplayName: name.text,
    kind: project.typescript.ScriptElementKind.constElement,
    kindModifiers: '',
    triggerSpan: toTextSpan(name),
  };
}

type RenameArguments = [string, number, boolean, boolean, (boolean | ts.UserPreferences)?];

/** Returns an error message if the rename is refused. */
function renameLocations(project: ExpandedProject, args: RenameArguments): ts.RenameLocation[] | string {
  const [file, offset, inStrings, inComments, preferences] = args;
  const given = typeof preferences === 'object' ? preferences : { providePrefixAndSuffixTextForRename: preferences };
  const splitsShorthand = given.providePrefixAndSuffixTextForRename ?? false;
  const task = rename(project, { file, offset, splitsShorthand }, (place, splits) => {
    const options = { ...given, providePrefixAndSuffixTextForRename: splits };
    return project.expanded.findRenameLocations(place.file, place.offset, inStrings, inComments, options)?.map(hitOf);
  });
  const result = runSync(task);
  return typeof result === 'string' ? result : result.map((each) => entryOf(project, each));
}

function hitOf<Entry extends Located>(entry: Entry): Hit<Entry> {
  const { fileName: file, textSpan, prefixText: prefix, suffixText: suffix } = entry;
  return { file, ...fromTextSpan(textSpan), prefix, suffix, detail: entry };
}

/** TypeScript's own entry for an occurrence, if there is one, mapped to the user's text. */
function entryOf<Entry>({ virtualFiles }: ExpandedProject, occurrence: Occurrence<Entry>): Partial<Entry> & Located {
  const { file, kind, detail, prefix, suffix } = occurrence;
  return {
    ...(toUser(detail, file, virtualFiles) as Partial<Entry>),
    ...(kind !== 'code' && { contextSpan: undefined }),
    fileName: file,
    textSpan: toTextSpan(occurrence),
    prefixText: prefix,
    suffixText: suffix,
  };
}
