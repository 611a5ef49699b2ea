// Definitions, semantic tokens and inlay hints, none of which may lead the user to generated code.
import type { Span } from '../../compiler/emit/text/pieces';
import type { Place } from '../star-types/star-types';
import { wait, type Answer, type Task } from '../task';
import type { VirtualFile } from '../virtual/virtual-file';
import type { VirtualFiles } from '../virtual/virtual-files';
import { copiedFrom } from './mapping';

/** How many generated definitions to follow. Barrels may re-export a name in a cycle. */
const MAX_HOPS = 4;

interface Definitions<D> {
  placeOf(definition: D): Place;
  /** TypeScript's definitions for a place, which are to stand in for `generated`. */
  at(place: Place, generated: D): Answer<readonly D[]>;
}

/**
 * Replaces each definition that is in generated code by the definitions of its key:
 *   const { size: |count } = o   -> asks again at   const { |size: count } = o
 */
export function* followGenerated<D>(
  virtualFiles: VirtualFiles,
  found: readonly D[],
  definitions: Definitions<D>,
  hops = MAX_HOPS,
): Task<D[]> {
  const followed: D[] = [];
  for (const definition of found) {
    const { file, start } = definitions.placeOf(definition);
    const positions = virtualFiles.of(file)?.positions;
    const piece = positions?.pieceAt(start);
    const key = piece?.kind === 'name' && hops > 0 && (positions?.keyBefore(piece) ?? piece);
    const next = key ? yield* wait(definitions.at({ file, start: key.offset }, definition)) : [];
    if (next.length === 0) followed.push(definition);
    else followed.push(...(yield* followGenerated(virtualFiles, next, definitions, hops - 1)));
  }
  return followed;
}

/** Maps semantic tokens or inlay hints to the user's text, in order, and drops those in generated code. */
export function annotationsIn<T extends Span>(virtual: VirtualFile, annotations: T[], wanted?: Span): T[] {
  const moved: T[] = [];
  for (const annotation of annotations) {
    const span = copiedFrom(virtual, annotation);
    const isWanted = span && (!wanted || (wanted.start <= span.end && span.start <= wanted.end));
    if (isWanted) moved.push({ ...annotation, ...span });
  }
  return moved.sort((a, b) => a.start - b.start);
}
