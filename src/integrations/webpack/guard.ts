// Fails a webpack build in which some module still imports the macro. A loader can't tell by itself, since a later
// loader may yet run the macro, and a file outside its rule never reaches it.
import { PACKAGE_NAME } from '../../calls/imports';
import { withoutQuery } from '../../modules/resolve/rules';
import { unexpandedMessage } from '../bundlers/unexpanded';

interface Hook<T> {
  tap(how: { name: string; stage: number }, listener: (argument: T) => void): void;
}

interface Module {
  resource?: string;
  dependencies: { request?: string }[];
  /** Those that were concatenated into this one. */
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

/** Ahead of a dev server, which reads the errors in the same hook. */
const EARLY = { name: PACKAGE_NAME, stage: -1 };

const guarded = new WeakSet();

/** Also guards the later compilations of a watch, in which the loader may not run. */
export function guard(first: Compilation): void {
  const { compiler } = first;
  if (guarded.has(compiler)) return;
  guarded.add(compiler);
  // Rspack runs no other hook that is tapped as late as this.
  if ('rspack' in compiler)
    compiler.hooks.done.tap(EARLY, ({ compilation }) => {
      check(compilation);
    });
  else {
    const watch = (compilation: Compilation): void =>
      compilation.hooks?.finishModules.tap(EARLY, () => {
        check(compilation);
      });
    watch(first);
    compiler.hooks.thisCompilation.tap(EARLY, watch);
  }
}

function check({ modules, errors, compiler }: Compilation): void {
  for (const module of new Set([...modules].flatMap((outer) => outer.modules ?? outer))) {
    if (!module.dependencies.some(({ request }) => request === PACKAGE_NAME)) continue;
    if ([...(module.getErrors?.() ?? [])].length > 0) continue;
    const error = new compiler.webpack.WebpackError(
      unexpandedMessage(withoutQuery(module.resource ?? ''), compiler.context),
    );
    // A module's error is cached with it, so the next build fails too. Rspack's modules take none.
    if (module.addError) module.addError(error);
    else errors.push(error);
  }
}
