// Fails a webpack build in which some module still imports the macro. The loader can't detect that by itself: a later
// loader may still run the macro, and a file outside the loader's rule never reaches it.
import { addNew } from '../../compiler/collections';
import { withoutQuery } from '../../compiler/modules/resolve/rules';
import { PACKAGE_NAME } from '../../compiler/package';
import { unexpanded } from '../bundlers/expansion';

interface Hook<T> {
  tap(how: { name: string; stage: number }, listener: (argument: T) => void): void;
}

interface Module {
  resource?: string;
  dependencies: { request?: string }[];
  /** The modules that were concatenated into this one. */
  modules?: Module[];
  getErrors?(): Iterable<Error> | undefined;
  addError?(error: Error): void;
}

export interface Compilation {
  hooks?: { finishModules: Hook<unknown> };
  modules: Iterable<Module>;
  errors: Error[];
  compiler: {
    context: string;
    hooks: { thisCompilation: Hook<Compilation>; done: Hook<{ compilation: Compilation }> };
    webpack: { WebpackError: new (message: string) => Error };
  };
}

/** Runs before a dev server's listener, which reads the errors in the same hook. */
const EARLY = { name: PACKAGE_NAME, stage: -1 };

const guarded = new WeakSet();

/** Also guards the later compilations of a watch, in which the loader may not run. */
export function guard(first: Compilation): void {
  const { compiler } = first;
  if (!addNew(guarded, compiler)) return;
  // In Rspack, `done` is the only hook that still runs if it is tapped from a loader.
  if ('rspack' in compiler) {
    compiler.hooks.done.tap(EARLY, ({ compilation }) => {
      check(compilation);
    });
    return;
  }
  checkWhenBuilt(first);
  compiler.hooks.thisCompilation.tap(EARLY, checkWhenBuilt);
}

function checkWhenBuilt(compilation: Compilation): void {
  compilation.hooks?.finishModules.tap(EARLY, () => {
    check(compilation);
  });
}

function check({ modules, errors, compiler }: Compilation): void {
  for (const module of new Set([...modules].flatMap((outer) => outer.modules ?? outer))) {
    if (!module.dependencies.some(({ request }) => request === PACKAGE_NAME)) continue;
    if ([...(module.getErrors?.() ?? [])].length > 0) continue;
    const error = new compiler.webpack.WebpackError(
      unexpanded().unexpandedMessage(withoutQuery(module.resource ?? ''), compiler.context),
    );
    // An error on a module is cached with the module, so the next build fails too. Rspack's modules have no `addError`.
    if (module.addError) module.addError(error);
    else errors.push(error);
  }
}
