import type { Options } from '../../api';
import type { ModuleGraph } from '../modules/graph';
import { isScript, isTypeScriptFile } from '../syntax/file-names';
import type { SourceReader } from './sources/reader';
import type { SourceUnit, Typing } from './sources/view';

export const typingOf = (file: string | undefined): Typing => (isTypeScriptFile(file) ? 'kept' : 'none');

/** What the rules need to know about the file that is being planned. */
export interface Context extends SourceUnit {
  sources: SourceReader;
  modules: ModuleGraph;
  options: Options;
}

/** By default only TypeScript assumes names, since there a checker catches a typo. */
export function assumesNames({ options, typing, script: { file } }: Context): boolean {
  // A Babel set-up may parse every file as TypeScript, or none, and all the tools have to agree.
  const isTypeScript = isScript(file) ? isTypeScriptFile(file) : typing !== 'none';
  return options.unknownKeys ? options.unknownKeys === 'assume' : isTypeScript;
}
