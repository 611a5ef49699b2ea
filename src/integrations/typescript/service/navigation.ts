// The answers that describe the code at a place, or lead from it.
import type * as ts from 'typescript';
import { annotationsIn, keyBehind, MOST_HOPS } from '../editor/places';
import type { ExpandedProject } from './project';
import { expandedOffset, fromTextSpan, inOriginal } from './spans';

export function navigation({ own, service, views }: ExpandedProject): Partial<ts.LanguageService> {
  /** Asks the expanded project, or the user's text for a place that has no expansion. */
  function asking<Rest extends unknown[], Answer>(
    pick: (asked: ts.LanguageService) => (file: string, at: number, ...rest: Rest) => Answer,
  ) {
    return (file: string, at: number, ...rest: Rest): Answer => {
      const moved = expandedOffset(views, file, at);
      return moved === undefined
        ? pick(own)(file, at, ...rest)
        : inOriginal(pick(service)(file, moved, ...rest), file, views);
    };
  }

  function throughGenerated(
    definitions: readonly ts.DefinitionInfo[] | undefined,
    hops = MOST_HOPS,
  ): ts.DefinitionInfo[] | undefined {
    return definitions?.flatMap((definition) => {
      const view = views.of(definition.fileName);
      const key = view && hops > 0 ? keyBehind(view, definition.textSpan.start) : undefined;
      const further =
        key === undefined ? [] : throughGenerated(service.getDefinitionAtPosition(definition.fileName, key), hops - 1);
      return further?.length ? further : definition;
    });
  }

  return {
    getQuickInfoAtPosition: asking((asked) => asked.getQuickInfoAtPosition.bind(asked)),
    getSignatureHelpItems: asking((asked) => asked.getSignatureHelpItems.bind(asked)),
    getTypeDefinitionAtPosition: asking((asked) => asked.getTypeDefinitionAtPosition.bind(asked)),
    getImplementationAtPosition: asking((asked) => asked.getImplementationAtPosition.bind(asked)),
    prepareCallHierarchy: asking((asked) => asked.prepareCallHierarchy.bind(asked)),
    provideCallHierarchyIncomingCalls: asking((asked) => asked.provideCallHierarchyIncomingCalls.bind(asked)),
    provideCallHierarchyOutgoingCalls: asking((asked) => asked.provideCallHierarchyOutgoingCalls.bind(asked)),

    getDefinitionAtPosition: asking((asked) => (file, at) => {
      const definitions = asked.getDefinitionAtPosition(file, at);
      return asked === own ? definitions : throughGenerated(definitions);
    }),
    getDefinitionAndBoundSpan: asking((asked) => (file, at) => {
      const found = asked.getDefinitionAndBoundSpan(file, at);
      return found && asked !== own ? { ...found, definitions: throughGenerated(found.definitions) } : found;
    }),

    getFileReferences(file) {
      const found = inOriginal(service.getFileReferences(file), file, views);
      // A specifier is mentioned with its quotes, and generated without.
      return [
        ...new Map(
          found.map((entry) => [`${entry.fileName} ${entry.textSpan.start + (entry.textSpan.length >> 1)}`, entry]),
        ).values(),
      ];
    },

    getEncodedSemanticClassifications(file, span, format) {
      const view = views.of(file);
      if (!view) return service.getEncodedSemanticClassifications(file, span, format);
      const found = service.getEncodedSemanticClassifications(file, { start: 0, length: view.code.length }, format);
      const tokens = Array.from({ length: found.spans.length / 3 }, (_, index) => {
        const [start = 0, length = 0, style = 0] = found.spans.slice(3 * index, 3 * index + 3);
        return { start, end: start + length, style };
      });
      const spans = annotationsIn(view, tokens, fromTextSpan(span)).flatMap(({ start, end, style }) => [
        start,
        end - start,
        style,
      ]);
      return { ...found, spans };
    },

    provideInlayHints(file, span, preferences) {
      const view = views.of(file);
      const hints = inOriginal(
        service.provideInlayHints(file, view ? { start: 0, length: view.end } : span, preferences),
        file,
        views,
      );
      if (!view) return hints;
      const placed = hints.map((hint) => ({ start: hint.position, end: hint.position, hint }));
      return annotationsIn(view, placed, fromTextSpan(span)).map(({ start, hint }) => ({ ...hint, position: start }));
    },
  };
}
