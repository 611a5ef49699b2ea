// The plugin's read-only features: hover, definitions, call hierarchy, semantic tokens and inlay hints.
import type * as ts from 'typescript';
import { annotationsIn, MAX_DEFINITION_HOPS, redirectDefinition } from '../editing/mapping';
import type { ExpandedProject } from './project';
import { expandedOffset, fromTextSpan, inOriginal } from './spans';

export function navigation({ original, expanded, virtualFiles }: ExpandedProject): Partial<ts.LanguageService> {
  /** Wraps a method to ask the expanded service, or the original one at an offset that isn't in the expansion. */
  function mapped<Rest extends unknown[], Answer>(
    pick: (service: ts.LanguageService) => (file: string, at: number, ...rest: Rest) => Answer,
  ) {
    return (file: string, at: number, ...rest: Rest): Answer => {
      const moved = expandedOffset(virtualFiles, file, at);
      return moved === undefined
        ? pick(original)(file, at, ...rest)
        : inOriginal(pick(expanded)(file, moved, ...rest), file, virtualFiles);
    };
  }

  function followGenerated(
    definitions: readonly ts.DefinitionInfo[] | undefined,
    hops = MAX_DEFINITION_HOPS,
  ): ts.DefinitionInfo[] | undefined {
    return definitions?.flatMap((definition) => {
      const virtual = virtualFiles.of(definition.fileName);
      const key = virtual && hops > 0 ? redirectDefinition(virtual, definition.textSpan.start) : undefined;
      const further =
        key === undefined ? [] : followGenerated(expanded.getDefinitionAtPosition(definition.fileName, key), hops - 1);
      return further?.length ? further : definition;
    });
  }

  return {
    getQuickInfoAtPosition: mapped((service) => service.getQuickInfoAtPosition.bind(service)),
    getSignatureHelpItems: mapped((service) => service.getSignatureHelpItems.bind(service)),
    getTypeDefinitionAtPosition: mapped((service) => service.getTypeDefinitionAtPosition.bind(service)),
    getImplementationAtPosition: mapped((service) => service.getImplementationAtPosition.bind(service)),
    prepareCallHierarchy: mapped((service) => service.prepareCallHierarchy.bind(service)),
    provideCallHierarchyIncomingCalls: mapped((service) => service.provideCallHierarchyIncomingCalls.bind(service)),
    provideCallHierarchyOutgoingCalls: mapped((service) => service.provideCallHierarchyOutgoingCalls.bind(service)),

    getDefinitionAtPosition: mapped((service) => (file, at) => {
      const definitions = service.getDefinitionAtPosition(file, at);
      return service === original ? definitions : followGenerated(definitions);
    }),
    getDefinitionAndBoundSpan: mapped((service) => (file, at) => {
      const found = service.getDefinitionAndBoundSpan(file, at);
      return found && service !== original ? { ...found, definitions: followGenerated(found.definitions) } : found;
    }),

    getFileReferences(file) {
      const found = inOriginal(expanded.getFileReferences(file), file, virtualFiles);
      // A specifier is found twice: in the generated import, and in the trailer. One span includes the quotes and the
      // other doesn't, so duplicates are matched by their midpoint.
      return [
        ...new Map(
          found.map((entry) => [`${entry.fileName} ${entry.textSpan.start + (entry.textSpan.length >> 1)}`, entry]),
        ).values(),
      ];
    },

    getEncodedSemanticClassifications(file, span, format) {
      const virtual = virtualFiles.of(file);
      if (!virtual) return expanded.getEncodedSemanticClassifications(file, span, format);
      const found = expanded.getEncodedSemanticClassifications(file, { start: 0, length: virtual.code.length }, format);
      const tokens = Array.from({ length: found.spans.length / 3 }, (_, index) => {
        const [start = 0, length = 0, style = 0] = found.spans.slice(3 * index, 3 * index + 3);
        return { start, end: start + length, style };
      });
      const spans = annotationsIn(virtual, tokens, fromTextSpan(span)).flatMap(({ start, end, style }) => [
        start,
        end - start,
        style,
      ]);
      return { ...found, spans };
    },

    provideInlayHints(file, span, preferences) {
      const virtual = virtualFiles.of(file);
      const hints = inOriginal(
        expanded.provideInlayHints(file, virtual ? { start: 0, length: virtual.trailerStart } : span, preferences),
        file,
        virtualFiles,
      );
      if (!virtual) return hints;
      const placed = hints.map((hint) => ({ start: hint.position, end: hint.position, hint }));
      return annotationsIn(virtual, placed, fromTextSpan(span)).map(({ start, hint }) => ({
        ...hint,
        position: start,
      }));
    },
  };
}
