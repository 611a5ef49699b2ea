// A CommonJS file is a function of `module` and `exports`, and what it exports is a value like any other:
//   exports.a = 1;  module.exports.b = 2;   -> one object, with writes of `a` and `b`
import { memo, sideTable } from '../../collections';
import type { Gap } from '../../diagnostics/gaps';
import { isCall, isMember } from '../../syntax/nodes';
import { momentsOf } from '../../syntax/timing';
import type { AbstractObject, Effects, Escape, Frame, Site, Value } from '../model/domain';
import { useAt } from '../model/uses';
import {
  allocationOf,
  definitionAt,
  effectsOf,
  gapAt,
  NO_KEYS,
  objectAt,
  unknownAt,
  valueAt,
  withImprecision,
  withoutEntries,
} from '../model/values';
import { memberOf, shapeOf } from '../shape';
import { wrapperVariable } from '../values/assignments';
import { storeIn } from '../writes/stores';
import { track, trackTarget } from '../writes/track';
import { withPatches } from './patches';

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
