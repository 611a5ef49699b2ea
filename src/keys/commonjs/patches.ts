// Some packages fill their exports from files that are required only for that: `require('./plugin');`, where
// the plugin requires the same object and writes to it.
import { addNew } from '../../collections';
import { isCall, stringOf } from '../../syntax/nodes';
import { track } from '../writes/track';
import type { Frame, Site, Thing, Value } from '../model/domain';

interface Requirement extends Site {
  specifier: string;
}

export function withPatches(value: Value, frame: Frame): Value {
  const { syntax } = frame.unit.script;
  const queue = requirementsOf(frame).filter(({ node }) => syntax.parentOf(node)?.type === 'ExpressionStatement');
  const seen = new Set([frame]);
  let patched = value;

  for (const requirement of queue) {
    const loaded = requirement.frame.unit.requiredFrame(requirement.specifier, requirement);
    if (!loaded) continue;
    const gives = (thing: Thing): boolean => {
      if (loaded === frame) return true;
      const isOnTrail = thing.trails.some((trail) => trail().origin.frame.unit === loaded.unit);
      return (
        isOnTrail &&
        requirement.frame.unit
          .required(requirement.specifier, requirement)
          .some(({ trails }) => trails[0] === thing.trails[0])
      );
    };
    if (requirement.frame !== frame)
      patched = patched.flatMap((thing) => (gives(thing) ? track([thing], requirement) : thing));
    if (addNew(seen, loaded)) queue.push(...requirementsOf(loaded));
  }
  return patched;
}

/** The files of its own package that a file requires as it loads. */
function requirementsOf(frame: Frame): Requirement[] {
  const { syntax } = frame.unit.script;
  return syntax.freeReferences('require').flatMap((reference) => {
    const node = syntax.parentOf(reference.node);
    const specifier = isCall(node) ? stringOf(node.arguments[0]) : undefined;
    return node && specifier?.startsWith('.') && syntax.functionOf(node) === syntax.program
      ? { node, frame, specifier }
      : [];
  });
}
