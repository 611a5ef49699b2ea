// An expansion as plain data, which is what the store keeps for a host that takes text.
import type { Diagnostic } from '../diagnostics/diagnostic';
import type { SourceMap } from '../emit/text/source-map';
import { UNTRACKED } from '../modules/disk/observation';
import { hashOf } from './hash';
import type { Tracked } from './store';

export interface PlainExpansion {
  /** Calls that can't be planned are left as they are. */
  code: string;
  /** Only for a host that wants one. */
  map: SourceMap | undefined;
  errors: Diagnostic[];
  warnings: Diagnostic[];
  /** The specifiers that the macro's calls load. */
  imports: string[];
}

/** The value is `undefined` for a file that doesn't take the macro in, or doesn't parse. */
export type TrackedExpansion = Tracked<PlainExpansion | undefined>;

/** It isn't stored, since no options were read to say whether it may be. */
export const UNEXPANDED: Tracked<undefined> = { value: undefined, observations: [UNTRACKED] };

/** Differs between two expansions of a file whenever a host would build or lint them differently. */
export function digestOf(expansion: PlainExpansion | undefined): string {
  const { code = '', errors = [], warnings = [] } = expansion ?? {};
  const messages = [...errors, ...warnings].map(({ message }) => message);
  return hashOf(errors.length > 0 ? messages : [code, ...messages]);
}
