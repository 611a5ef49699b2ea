// A CommonJS file is a function of `module` and `exports`, and what it exports is a value like any other:
//   exports.a = 1;  module.exports.b = 2;   -> one object, with writes of `a` and `b`
import { addNew, memo, sideTable } from '../../collections';
import type { Gap } from '../../diagnostics/gaps';
import { isCall, isMember, stringOf } from '../../syntax/nodes';
import { momentsOf } from '../../syntax/timing';
import type { AbstractObject, Effects, Escape, Frame, Site, Value } from '../model/domain';
import { useAt } from '../model/uses';
import {
  allocationOf,
  definitionAt,
  effectsOf,
  gapAt,
  locate,
  NO_KEYS,
  objectAt,
  requiredAt,
  unknownAt,
  valueAt,
  withImprecision,
  withoutEntries,
} from '../model/values';
import { memberOf, shapeOf } from '../shape';
import { wrapperVariable } from '../values/assignments';
import { storeIn } from '../writes/stores';
import { track, trackTarget } from '../writes/track';

const wrappers = sideTable<Frame, { module: Value; exports: Value }>();

/** The value that `module` or `exports` starts with. */
export function wrapperValue(frame: Frame, name: string): Value {
  const { unit, syntax } = frame;
  const siteOf = (variable: string): Site => ({
    node: wrapperVariable(unit.script, variable)?.identifier ?? syntax.program,
    frame,
  });

  const { module, exports } = memo(wrappers(unit), frame, () => {
    const start = siteOf('exports');
    const exports = track([objectAt(start, 'object', () => ({ keys: NO_KEYS }))], start, (recorder) => {
      recorder.follow(useAt(start, true));
      for (const node of syntax.thisUses.get(syntax.program) ?? []) {
        // A UMD wrapper passes `this` as the global object, and writes to it on a branch that a module may never reach.
        recorder.follow({ ...useAt({ node, frame }), certainty: isMember(syntax.parentOf(node)) ? 'sure' : 'guess' });
      }
      storeIn(recorder, useAt(start), { holder: () => module, keys: () => ['exports'] });
    });
    const keys = new Map([['exports', [{ ...definitionAt(start, () => exports), node: start.node }]]]);
    const holder = objectAt(start, 'object', () => ({ keys, escapedAt: gapAt(start, 'shared') }));
    const module: Value = trackTarget([holder], siteOf('module'));
    return { module, exports };
  });
  return name === 'module' ? module : exports;
}

/** What `require` gives for a file. */
export function exportsOf(frame: Frame): Value {
  const { syntax } = frame;
  const assignment = syntax.program.body.find((statement) => statement.type === 'TSExportAssignment');
  if (assignment) return valueAt(assignment.expression, frame);
  const [evaluated] = syntax.freeReferences('eval').filter(({ node }) => syntax.functionOf(node) === syntax.program);
  if (evaluated) return unknownAt({ node: evaluated.node, frame }, 'leak');

  const module = wrapperValue(frame, 'module');
  const candidates = withoutEntries(memberOf(module, 'exports'));
  const [first] = wrapperValue(frame, 'exports');
  const isUnused = (object: AbstractObject): boolean =>
    allocationOf(object) === (first && allocationOf(first)) && shapeOf([object]).keys.size === 0 && !leakOf(object);
  // Where each branch assigns to `module.exports`, the empty object that Node made is no longer a possibility.
  const used = candidates.length > 1 ? candidates.filter((object) => !isUnused(object)) : candidates;
  return withImprecision(withPatches(used, frame), (object) => ({ gap: leakOf(object) ?? module.map(leakOf)[0] }));
}

/**
 * Where code that can't be read gets the exports as the module loads: `register(exports)`. For any other object that is
 * only an escape. Here it is a gap, since such code often adds the exports.
 */
function leakOf(object: AbstractObject): Gap | undefined {
  for (const effects of effectsOf(object)) {
    if (effects.gap) return effects.gap;
    const leak = effects.escapes.find(
      (escape) => escape.kind === 'lost' && !escape.isCopy && runsOnLoad(effects, escape),
    );
    if (leak) return gapAt(leak.site, 'leak');
  }
  return undefined;
}

function runsOnLoad({ origin }: Effects, { moment }: Escape): boolean {
  if (!moment) return true;
  const { syntax } = origin.frame;
  const level = origin.frame.call?.callee ?? syntax.program;
  return momentsOf(syntax, moment, level).some(({ node, exact }) => exact || isCall(syntax.parentOf(node)));
}

interface Requirement extends Site {
  specifier: string;
}

/**
 * Some packages fill their exports from files that are required only for that:
 *   index.js   module.exports = require('./core');  require('./plugin');
 *   plugin.js  require('./core').extra = 1;                                  -> index.js has `extra`
 */
function withPatches(value: Value, frame: Frame): Value {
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
