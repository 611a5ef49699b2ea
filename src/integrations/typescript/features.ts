// The answers that the plugin gives from the expanded project.
import type * as ts from 'typescript';
import type { Source } from '../../calls/call';
import { macroDiagnostics, userDiagnostics } from './diagnostics';
import { distinctSpans, inOriginal, isUsersText } from './spans';
import type { Views } from './views';

const MOST_HOPS = 4;
const RENAME_REFUSED =
  'A destructure.macro call binds or lists this name, so renaming it here would leave that behind.';

export function featuresOf(
  typescript: typeof ts,
  own: ts.LanguageService,
  expanded: ts.LanguageService,
  views: Views,
): Record<string, unknown> {
  /** Asks the expanded project, or the user's text for a place inside a call. */
  function asking<Rest extends unknown[], Answer>(
    pick: (service: ts.LanguageService) => (file: string, at: number, ...rest: Rest) => Answer,
  ) {
    return (file: string, at: number, ...rest: Rest): Answer => {
      const moved = expandedOffset(file, at);
      return moved === undefined
        ? pick(own)(file, at, ...rest)
        : inOriginal(pick(expanded)(file, moved, ...rest), file, views);
    };
  }

  function expandedOffset(file: string, at: number): number | undefined {
    const view = views.of(file);
    return view ? view.positions.toExpanded(at) : at;
  }

  /** A definition in generated code is only a way station. */
  function throughGenerated(
    definitions: readonly ts.DefinitionInfo[] | undefined,
    hops = MOST_HOPS,
  ): ts.DefinitionInfo[] | undefined {
    return definitions?.flatMap((definition) => {
      const positions = views.of(definition.fileName)?.positions;
      const piece = positions?.pieceAt(definition.textSpan.start);
      if (!positions || piece?.kind !== 'name' || hops === 0) return definition;
      const further = throughGenerated(
        expanded.getDefinitionAtPosition(definition.fileName, positions.keyOf(piece)),
        hops - 1,
      );
      return further?.length ? further : definition;
    });
  }

  function renameLocations(
    file: string,
    at: number,
    ...rest: [boolean, boolean, ts.UserPreferences]
  ): readonly ts.RenameLocation[] | undefined {
    const moved = expandedOffset(file, at);
    const locations = moved === undefined ? undefined : expanded.findRenameLocations(file, moved, ...rest);
    if (!locations?.every(({ fileName, textSpan }) => isUsersText(views.of(fileName), textSpan))) return undefined;
    const found = distinctSpans(inOriginal(locations, file, views));
    const here = found.find(({ fileName }) => fileName === file)?.textSpan;
    const name = here && views.textOf(file).slice(here.start, here.start + here.length);
    const isListed = views
      .all()
      .some((view) =>
        view.expanded.plan.script.calls.some(({ sources }) => sources.some((source) => lists(source, name))),
      );
    return isListed && here && mayBeKey(file, at) ? undefined : found;
  }

  function mayBeKey(file: string, at: number): boolean {
    const { kind, kindModifiers } = features.getQuickInfoAtPosition?.(file, at) ?? {};
    return !kind || !/^(const|let|var|parameter|function|class|local)/.test(kind) || /export/.test(kindModifiers ?? '');
  }

  const completions = asking((service) => service.getCompletionsAtPosition.bind(service));
  const references = asking((service) => service.findReferences.bind(service));

  const features: Partial<ts.LanguageService> = {
    getSemanticDiagnostics: (file) => [
      ...macroDiagnostics(file, views, own.getProgram(), typescript.DiagnosticCategory),
      ...userDiagnostics(expanded.getSemanticDiagnostics(file), file, views, own.getProgram()),
    ],
    getSuggestionDiagnostics: (file) =>
      userDiagnostics(expanded.getSuggestionDiagnostics(file), file, views, own.getProgram()),

    getQuickInfoAtPosition: asking((service) => service.getQuickInfoAtPosition.bind(service)),
    getSignatureHelpItems: asking((service) => service.getSignatureHelpItems.bind(service)),
    getTypeDefinitionAtPosition: asking((service) => service.getTypeDefinitionAtPosition.bind(service)),
    getImplementationAtPosition: asking((service) => service.getImplementationAtPosition.bind(service)),
    getDocumentHighlights: asking((service) => service.getDocumentHighlights.bind(service)),
    getReferencesAtPosition: asking((service) => service.getReferencesAtPosition.bind(service)),
    findReferences: (file, at) =>
      references(file, at)?.map((symbol) => ({ ...symbol, references: distinctSpans(symbol.references) })),

    getDefinitionAtPosition: asking((service) => (file, at) => {
      const definitions = service.getDefinitionAtPosition(file, at);
      return service === own ? definitions : throughGenerated(definitions);
    }),
    getDefinitionAndBoundSpan: asking((service) => (file, at) => {
      const found = service.getDefinitionAndBoundSpan(file, at);
      return found && service !== own ? { ...found, definitions: throughGenerated(found.definitions) } : found;
    }),

    getCompletionsAtPosition(file, at, ...rest) {
      const view = views.of(file);
      // Inside a call's quotes, the macro's own types know the choices.
      const isInCall = view && view.positions.pieceAt(view.positions.toExpanded(at) ?? -1)?.kind !== 'copy';
      const found = isInCall ? own.getCompletionsAtPosition(file, at, ...rest) : completions(file, at, ...rest);
      if (
        !found ||
        !view ||
        found.isMemberCompletion ||
        !found.entries.some(({ kind }) => kind === typescript.ScriptElementKind.keyword)
      )
        return found;
      const inScope = new Set(found.entries.filter(({ source }) => !source).map(({ name }) => name));
      const offered = view.expanded.plan.offeredAt(at).filter((name) => !inScope.has(name));
      return {
        ...found,
        entries: [
          ...offered.map((name) => ({ name, kind: typescript.ScriptElementKind.constElement, sortText: '11' })),
          ...found.entries,
        ],
      };
    },
    getCompletionEntryDetails(file, at, ...rest) {
      const moved = expandedOffset(file, at);
      // An entry with a source adds an import, which has to be placed in the user's text.
      const [, , source] = rest;
      if (moved === undefined || source !== undefined) return own.getCompletionEntryDetails(file, at, ...rest);
      return inOriginal(expanded.getCompletionEntryDetails(file, moved, ...rest), file, views);
    },
  };

  const renaming = {
    findRenameLocations: renameLocations,
    getRenameInfo(file: string, at: number, preferences: ts.UserPreferences = {}): ts.RenameInfo {
      const moved = expandedOffset(file, at);
      const info =
        moved === undefined ? undefined : inOriginal(expanded.getRenameInfo(file, moved, preferences), file, views);
      if (info && (!info.canRename || info.fileToRename)) return info;
      const canRename = info && renameLocations(file, at, false, false, preferences);
      return canRename ? info : { canRename: false, localizedErrorMessage: RENAME_REFUSED };
    },
  };
  return { ...features, ...renaming };
}

function lists(source: Source, key: string | undefined): boolean {
  return 'source' in source && (source.names.some((listed) => listed.key === key) || lists(source.source, key));
}
