// One file, with all that the analysis (`Unit`) and the planning rules (`Context`) may ask about it.
import type { Options } from '../../../api';
import type { Script } from '../../calls/script';
import { lazy } from '../../collections';
import { interpreter } from '../../keys/interpreter';
import type { Frame, Unit } from '../../keys/model/domain';
import { rootFrame } from '../../keys/model/frames';
import type { ModuleGraph } from '../../modules/graph';
import type { Linker } from '../../modules/link/linker';
import type { Context, Typing } from '../context';
import { Stars } from '../names/stars';
import { SourceReader } from '../sources/reader';
import { MacroValues } from './macro-values';

export class PlannedUnit implements Unit, Context {
  readonly tables: Unit['tables'] = new Map();
  readonly interpreter = interpreter;
  readonly frame: Frame = rootFrame(this);
  readonly stars = lazy(() => new Stars(this));
  readonly macros = new MacroValues(this, this.stars);
  readonly linker: Linker;
  readonly sources: SourceReader;

  constructor(
    readonly script: Script,
    readonly modules: ModuleGraph,
    readonly options: Options,
    readonly budget: Unit['budget'],
    readonly typing: Typing,
    readonly asWritten: Unit['asWritten'],
  ) {
    // A CommonJS file is exempt, since only its analysis gives its names.
    if (script.format === 'module') budget.spendOnModule(script.text.length);
    this.linker = modules.linker;
    this.sources = new SourceReader(this.frame, modules);
  }
}
