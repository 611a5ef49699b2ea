import type { Options } from '../../api';
import type { Script } from '../calls/script';
import type { Frame } from '../keys/model/domain';
import type { ModuleGraph } from '../modules/graph';
import type { Linker } from '../modules/link/linker';
import { isScript, isTypeScriptFile } from '../syntax/file-names';
import type { SourceReader } from './sources/reader';

/** Whether a file is TypeScript, and if so whether the same Babel pass takes its types out. */
export type Typing = 'none' | 'stripped' | 'kept';

export const typingOf = (file: string | undefined): Typing => (isTypeScriptFile(file) ? 'kept' : 'none');

/** What the rules need to know about the file that is being planned. */
export interface Context {
  script: Script;
  sources: SourceReader;
  modules: ModuleGraph;
  linker: Linker;
  options: Options;
  typing: Typing;
  frame: Frame;
}

/** By default only TypeScript assumes names, since there a checker catches a typo. */
export function assumesNames({ options, typing, script: { file } }: Context): boolean {
  // A Babel set-up may parse every file as TypeScript, or none, and all the tools have to agree.
  const isTypeScript = isScript(file) ? isTypeScriptFile(file) : typing !== 'none';
  return options.unknownKeys ? options.unknownKeys === 'assume' : isTypeScript;
}
