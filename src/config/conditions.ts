import type { Format } from '../calls/script';

/** What Babel's `caller` says of the tool that is compiling. */
export interface Caller {
  name?: string | undefined;
  target?: unknown;
  supportsStaticESM?: boolean | undefined;
}

/** The conditions under which the host will resolve what the macro emits. */
export function conditionsFor(caller: Caller | undefined, format: Format): string[] {
  const loadsWithRequire =
    format === 'commonjs' || (caller?.supportsStaticESM === false && caller.name === 'babel-jest');
  return [loadsWithRequire ? 'require' : 'import', 'node'];
}
