import type { Options } from '../api';
import type { Script } from '../calls/script';
import type { ModuleGraph } from '../modules/graph';
import type { Linker } from '../modules/link/linker';
import type { Supplies } from './supplies';

/** What the rules need to know about one file. */
export interface Context {
  script: Script;
  supplies: Supplies;
  graph: ModuleGraph;
  linker: Linker;
  options: Options;
}
