// Some packages fill their exports from files that are required only for that:
//   index.js   module.exports = require('./core');  require('./plugin');
//   plugin.js  require('./core').extra = 1;                                  -> index.js has `extra`
import { addNew } from '../../collections';
import { isCall, stringOf } from '../../syntax/nodes';
import type { AbstractObject, Frame, Site, Value } from '../model/domain';
import { allocationOf, locate, requiredAt } from '../model/values';
import { track } from '../writes/track';

interface Requirement extends Site {
  specifier: string;
}

export function withPatches(value: Value, frame: Frame): Value {
  const { syntax } = frame;
  const queue = requirementsOf(frame).filter(({ node }) => syntax.parentOf(node)?.type === 'ExpressionStatement');
  const seen = new Set([frame]);
  let patched = value;

  for (const requirement of queue) {
    const loaded = requirement.frame.unit.modules.requiredFrame(requirement.specifier, locate(requirement));
    if (!loaded) continue;
    const gives = (object: AbstractObject): boolean => {
      if (loaded === frame) return true;
      const passesThrough = object.walks.some((walk) => walk().origin.frame.unit === loaded.unit);
      return (
        passesThrough &&
        requiredAt(requirement, requirement.specifier).some((other) => allocationOf(other) === allocationOf(object))
      );
    };
    if (requirement.frame !== frame)
      patched = patched.flatMap((object) => (gives(object) ? track([object], requirement) : object));
    if (addNew(seen, loaded)) queue.push(...requirementsOf(loaded));
  }
  return patched;
}

/** The files of its own package that a file requires as it loads. */
function requirementsOf(frame: Frame): Requirement[] {
  const { syntax } = frame;
  return syntax.freeReferences('require').flatMap((reference) => {
    const node = syntax.parentOf(reference.node);
    const specifier = isCall(node) ? stringOf(node.arguments[0]) : undefined;
    return node && specifier?.startsWith('.') && syntax.functionOf(node) === syntax.program
      ? { node, frame, specifier }
      : [];
  });
}
