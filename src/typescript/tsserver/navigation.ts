// The plugin's read-only features: hover, definitions, call hierarchy, semantic tokens and inlay hints.
import type * as ts from 'typescript';
import { distinctBy } from '../../compiler/collections';
import { annotationsIn, followGenerated } from '../editing/navigation';
import { runSync } from '../task';
import { fromTextSpan, type ExpandedProject } from './project';

/** The methods that take a file and an offset, and need only their positions mapped. */
const MAPPED = [
  'getQuickInfoAtPosition',
  'getSignatureHelpItems',
  'getTypeDefinitionAtPosition',
  'getImplementationAtPosition',
  'prepareCallHierarchy',
  'provideCallHierarchyIncomingCalls',
  'provideCallHierarchyOutgoingCalls',
] as const;

type Method = (file: string, at: number, ...rest: unknown[]) => unknown;
type Definitions = readonly ts.DefinitionInfo[] | undefined;

export function navigation(project: ExpandedProject): Partial<ts.LanguageService> {
  const { original, expanded, virtualFiles } = project;

  const mapped: Record<string, Method> = {};
  for (const name of MAPPED)
    mapped[name] = (file, at, ...rest) =>
      project.askAt(file, at, (service, offset) => (service[name] as Method)(file, offset, ...rest));

  function followed(service: ts.LanguageService, found: Definitions): Definitions {
    if (!found || service === original) return found;
    const task = followGenerated(virtualFiles, found, {
      placeOf: ({ fileName, textSpan }) => ({ file: fileName, start: textSpan.start }),
      at: ({ file, start }) => expanded.getDefinitionAtPosition(file, start) ?? [],
    });
    return runSync(task);
  }

  return {
    ...mapped,
    getDefinitionAtPosition: (file, at) =>
      project.askAt(file, at, (service, offset) => followed(service, service.getDefinitionAtPosition(file, offset))),
    getDefinitionAndBoundSpan: (file, at) =>
      project.askAt(file, at, (service, offset) => {
        const found = service.getDefinitionAndBoundSpan(file, offset);
        return found && { ...found, definitions: followed(service, found.definitions) };
      }),

    getFileReferences(file) {
      const found = project.toUser(expanded.getFileReferences(file), file);
      // A specifier is found twice: in the generated import, and in the trailer. One span includes the quotes and the
      // other doesn't, so duplicates are matched by their midpoint.
      return distinctBy(found, ({ fileName, textSpan }) => `${fileName} ${midpointOf(textSpan)}`);
    },

    getEncodedSemanticClassifications(file, span, format) {
      const virtual = virtualFiles.of(file);
      if (!virtual) return expanded.getEncodedSemanticClassifications(file, span, format);
      const whole = { start: 0, length: virtual.code.length };
      const found = expanded.getEncodedSemanticClassifications(file, whole, format);
      const tokens = Array.from({ length: found.spans.length / 3 }, (_, index) => {
        const [start = 0, length = 0, style = 0] = found.spans.slice(3 * index, 3 * index + 3);
        return { start, end: start + length, style };
      });
      const moved = annotationsIn(virtual, tokens, fromTextSpan(span));
      return { ...found, spans: moved.flatMap(({ start, end, style }) => [start, end - start, style]) };
    },

    provideInlayHints(file, span, preferences) {
      const virtual = virtualFiles.of(file);
      const asked = virtual ? { start: 0, length: virtual.trailerStart } : span;
      const hints = project.toUser(expanded.provideInlayHints(file, asked, preferences), file);
      if (!virtual) return hints;
      const placed = hints.map((hint) => ({ start: hint.position, end: hint.position, hint }));
      return annotationsIn(virtual, placed, fromTextSpan(span)).map(({ start, hint }) => ({
        ...hint,
        position: start,
      }));
    },
  };
}

const midpointOf = ({ start, length }: ts.TextSpan): number => start + Math.floor(length / 2);
