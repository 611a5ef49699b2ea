// The answers that describe the code at a place, or lead from it.
import type * as ts from 'typescript';
import { copiedFrom, keyBehind } from '../editor/places';
import type { ExpandedProject } from './project';
import { expandedOffset, fromTextSpan, inOriginal } from './spans';

const MOST_HOPS = 4;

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
      const wanted = fromTextSpan(span);
      const tokens = new Map<number, number[]>();
      for (let index = 0; index < found.spans.length; index += 3) {
        const [start = 0, length = 0, kind = 0] = found.spans.slice(index, index + 3);
        const copied = copiedFrom(view, { start, end: start + length });
        if (copied && wanted.start < copied.end && copied.start < wanted.end)
          tokens.set(copied.start, [copied.start, length, kind]);
      }
      return { ...found, spans: [...tokens].sort(([a], [b]) => a - b).flatMap(([, token]) => token) };
    },

    provideInlayHints(file, span, preferences) {
      const view = views.of(file);
      const hints = service.provideInlayHints(file, view ? { start: 0, length: view.end } : span, preferences);
      const { start, end } = fromTextSpan(span);
      return inOriginal(hints, file, views).flatMap((hint) => {
        const position = view ? copiedFrom(view, { start: hint.position, end: hint.position })?.start : hint.position;
        return position !== undefined && start <= position && position <= end ? { ...hint, position } : [];
      });
    },
  };
}
