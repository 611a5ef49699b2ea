// Fails a webpack build in which some module still imports the macro. A loader can't tell by itself, since a later
// loader may yet run the macro, and a file outside its rule never reaches it.
import { PACKAGE_NAME } from '../../calls/imports';
import { withoutQuery } from '../../modules/resolve/rules';
import { unexpandedMessage } from '../bundlers/unexpanded';

interface Hook<T> {
  tap(name: string, listener: (argument: T) => void): void;
}

interface Module {
  resource?: string;
  dependencies: { request?: string }[];
  getErrors?(): Iterable<Error> | undefined;
  addError?(error: Error): void;
}

export interface Compilation {
  hooks?: { finishModules: Hook<Iterable<Module>> };
  errors: Error[];
  compiler: {
    context: string;
    hooks: { thisCompilation: Hook<Compilation> };
    webpack: { WebpackError: new (message: string) => Error };
  };
}

const guarded = new WeakSet<object>();

/** Also guards the later compilations of a watch, in which the loader may not run. */
export function guard(first: Compilation): void {
  const { compiler } = first;
  if (guarded.has(compiler)) return;
  guarded.add(compiler);
  const check = (compilation: Compilation): void =>
    compilation.hooks?.finishModules.tap(PACKAGE_NAME, (modules) => {
      for (const module of modules) if (importsMacro(module)) fail(module, compilation);
    });
  check(first);
  compiler.hooks.thisCompilation.tap(PACKAGE_NAME, check);
}

const importsMacro = ({ dependencies }: Module): boolean =>
  dependencies.some(({ request }) => request === PACKAGE_NAME);

function fail(module: Module, { compiler, errors }: Compilation): void {
  if ([...(module.getErrors?.() ?? [])].length > 0) return;
  const error = new compiler.webpack.WebpackError(
    unexpandedMessage(withoutQuery(module.resource ?? ''), compiler.context),
  );
  // A module's error is cached with it, so the next build fails too. Rspack's modules take none.
  if (module.addError) module.addError(error);
  else errors.push(error);
}
