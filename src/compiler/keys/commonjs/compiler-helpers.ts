// Helpers that compilers put in their CommonJS output, or import from a library of their own. Node knows these by
// name too. Any other helper is read like the user's code.
import { calleeName, stringOf } from '../../syntax/nodes';
import { argumentAt, copyKeys } from '../built-ins/object';
import type { BuiltIn, CallOrNew, Value } from '../model/domain';
import { definitionAt, gapAt, newObject, NO_KEYS } from '../model/values';
import { memberOf } from '../shape';

/** `__exportStar(source, exports)` */
const exportStar: BuiltIn = {
  onArgument(visitor, use, call, index) {
    if (index === 1) copyKeys(visitor, use, argumentAt({ node: call, frame: use.frame }, 0), 'default');
  },
};

/** `__createBinding(exports, source, key, name = key)` */
const createBinding: BuiltIn = {
  onArgument(visitor, use, call, index) {
    if (index !== 0) return;
    const key = stringOf(call.arguments[2]);
    const name = stringOf(call.arguments[3] ?? call.arguments[2]);
    if (key === undefined || name === undefined) {
      visitor.writeUnknown(use, gapAt(use, 'computed-write'));
      return;
    }
    const value = (): Value => memberOf(argumentAt({ node: call, frame: use.frame }, 1), key);
    visitor.write(use, name, definitionAt(use, value));
  },
};

/** `__importStar(module)` gives the module's keys back, and at most adds `default`. */
const importStar: BuiltIn = { result: (site) => argumentAt(site, 0) };

const HELPERS = new Map([
  helper('__exportStar', exportStar),
  helper('__createBinding', createBinding),
  helper('__importStar', importStar),
  helper('_interopRequireWildcard', importStar),
  helper('_interopNamespace', importStar),
  helper('_interopNamespaceDefault', importStar),
]);

function helper(name: string, builtIn: BuiltIn): [string, Value] {
  return [name, [newObject('function', { file: name }, () => ({ keys: NO_KEYS }), { builtIn })]];
}

export const helperFor = (call: CallOrNew): Value | undefined => HELPERS.get(calleeName(call));
