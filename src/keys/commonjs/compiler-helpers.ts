// Helpers that compilers put in their CommonJS output, or import from a library of their own. Node knows these by
// name too. Any other helper is read like the user's code.
import type * as t from '@babel/types';
import { calleeName, stringOf, type Call } from '../../syntax/nodes';
import type { Native, Value } from '../model/domain';
import { memberOf } from '../shape';
import { definitionAt, gapAt, NO_KEYS, thingOf } from '../model/values';
import { argumentAt, copyKeys } from '../built-ins/object';

/** `__exportStar(source, exports)` */
const exportStar: Native = {
  receive(follower, lead, call, index) {
    if (index === 1) copyKeys(follower, lead, argumentAt({ node: call, frame: lead.frame }, 0), 'default');
  },
};

/** `__createBinding(exports, source, key, name = key)` */
const createBinding: Native = {
  receive(follower, lead, call, index) {
    if (index !== 0) return;
    const [key, name] = [call.arguments[2], call.arguments[3] ?? call.arguments[2]].map(stringOf);
    if (key === undefined || name === undefined) follower.doubt(lead, gapAt(lead, 'computed-write'));
    else
      follower.write(
        lead,
        name,
        definitionAt(lead, () => memberOf(argumentAt({ node: call, frame: lead.frame }, 1), key, undefined)),
      );
  },
};

/** Gives a module's keys back, and at most adds `default`. */
const importStar: Native = { result: (site) => argumentAt(site, 0) };

const HELPERS = new Map<string | undefined, Value>(
  Object.entries({
    __exportStar: exportStar,
    __createBinding: createBinding,
    __importStar: importStar,
    _interopRequireWildcard: importStar,
    _interopNamespace: importStar,
    _interopNamespaceDefault: importStar,
  }).map(([name, native]) => [name, [thingOf('function', { file: name }, () => ({ keys: NO_KEYS }), { native })]]),
);

export const helperFor = (call: Call | t.NewExpression): Value | undefined => HELPERS.get(calleeName(call));
