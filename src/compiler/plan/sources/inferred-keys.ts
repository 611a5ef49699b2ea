// A star sees the keys of a source's type as well as those of its value:
//   for (const user of users) { useAll(user); }   -> the keys of `User`, where `users` is a `User[]`
import { LazyMap } from '../../collections';
import type { Site } from '../../keys/model/domain';
import { gapAt } from '../../keys/model/values';
import type { Key, Shape } from '../../keys/shape';
import { inferType } from '../../keys/types/infer/expressions';
import { namespaceOfShape } from '../../modules/link/namespace';
import { isTypeScriptFile } from '../../syntax/file-names';
import { canBeVariable } from '../../syntax/names';
import { isMember, unwrap } from '../../syntax/nodes';
import { PROTOCOL_NAMES, unverifiedKey, type SourceView } from './view';

/** `shape` is that of the value at `site`, from which the view was made. */
export function withInferredKeys(view: SourceView, shape: Shape, site: Site): SourceView {
  if (!shape.gap && !shape.escapedAt) return view;
  const type = inferType(site);
  const isTentative = shape.keys.size > 0 || !shape.gap;
  if (type.isMap) return isTentative ? view : { ...view, reading: 'get' };

  const { file } = site.frame.script;
  const inferred = new Map<string, Key>();
  for (const [name, key] of type.keys) {
    if (shape.keys.has(name) || !canBeVariable(name) || PROTOCOL_NAMES.includes(name)) continue;
    const stated = unverifiedKey(view, name, site.node);
    inferred.set(name, {
      ...stated,
      kind: key.kind === 'method' ? 'method' : 'hidden',
      location: key.location,
      isTentative,
    });
  }
  const keys = new LazyMap([shape.keys, inferred], (name) => shape.keys.get(name) ?? inferred.get(name));
  // For a field such as `rows: Record<string, Row> = {}`, the type is the only word on what other code will put there.
  const isPlaceholder = keys.size === 0 && !type.isWhole && isTypeScriptFile(file) && isMember(unwrap(site.node));
  const namespace = namespaceOfShape({
    ...shape,
    keys,
    gap: shape.gap ?? (isPlaceholder ? gapAt(site, 'unset') : undefined),
  });
  return { ...view, base: namespace, namespace, isTyped: type.isWhole && type.keys.size > 0 };
}
