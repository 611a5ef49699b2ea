// `destructure.macro/webpack`: the loader for webpack, Rspack and Turbopack.
import { formatDiagnostic, toDiagnostic, type Diagnostic } from '../../compiler/diagnostics/diagnostic';
import type { SourceMap } from '../../compiler/emit/text/source-map';
import { BUNDLER, expand, mayUseMacro, type Expanded } from '../../compiler/expand';
import type { Reads } from '../../compiler/modules/disk/disk';
import { expandInBundler } from '../bundlers/resolution';
import { syntaxProblem } from '../bundlers/unexpanded';
import { explainFailedCompiles } from '../create-react-app/lint-notice';
import { touchIfChanged } from '../create-react-app/watcher';
import { ignoringReactStub } from '../next/react-stub';
import { withRouteErrors } from '../next/route-settings';
import { guard, type Compilation } from './guard';
import { answersFor, resolverFor, type ResolvingContext } from './resolution';
import { isRunTimeModule, isTurbopack, planWhenSettled, readsWithinRoots, runTimeModuleMessage } from './turbopack';

/** The part of webpack's loader context that is used, so that webpack needn't be installed for its types. */
interface LoaderContext extends ResolvingContext {
  resourcePath: string;
  rootContext: string;
  target: string;
  sourceMap?: boolean;
  _compilation?: Compilation;
  getOptions(): Record<string, unknown>;
  addDependency(file: string): void;
  addContextDependency(folder: string): void;
  addMissingDependency(path: string): void;
  emitWarning(warning: Error): void;
  async(): LoaderContext['callback'];
  callback(error: Error | null, code?: string, map?: SourceMap): void;
}

/** Not a subclass of `Error`, since webpack's disk cache warns about a class that it can't serialise. */
const plainError = (message: string): Error => Object.assign(new Error(message), { hideStack: true, stack: undefined });

/** Expands a file before any other loader sees it, and tells webpack what the expansion depends on. */
function loader(this: LoaderContext, text: string, map?: SourceMap): void {
  const { resourcePath: file, rootContext: cwd, _compilation: compilation } = this;
  const { compiledAs, isNext, ...options } = this.getOptions();
  const settings = { options, cwd, caller: { ...BUNDLER, target: this.target } };
  if (typeof compiledAs === 'string') {
    // The request comes from create-react-app/watcher.ts, and only watches a file that Babel has compiled. Babel
    // couldn't ask webpack's resolver, so this expansion doesn't either.
    const expanded = expand(text, file, settings);
    touchIfChanged(file, compiledAs, expanded);
    if (compilation) explainFailedCompiles(compilation.compiler);
    if (expanded) addDependencies(this, expanded.plan.reads());
    this.callback(report(this, expanded), '');
    return;
  }

  if (compilation?.hooks) guard(compilation);
  if (isTurbopack(this) && isRunTimeModule(file)) {
    this.callback(plainError(runTimeModuleMessage(file, cwd)));
    return;
  }
  if (!mayUseMacro(text)) {
    this.callback(null, text, map);
    return;
  }
  const done = this.async();
  const resolve = ignoringReactStub(resolverFor(this));
  const plan = (): Promise<Expanded | undefined> => expandInBundler(text, file, settings, resolve, answersFor(this));
  (isTurbopack(this) ? planWhenSettled(file, plan) : plan())
    .then(async (planned): Promise<Parameters<typeof done>> => {
      const expanded = planned && isNext ? withRouteErrors(planned, file, cwd) : planned;
      const reads = expanded?.plan.reads();
      if (reads) addDependencies(this, isTurbopack(this) ? await readsWithinRoots(this, reads) : reads);
      const error = report(this, expanded);
      if (error) return [error];
      if (expanded) return [null, expanded.code(), this.sourceMap ? expanded.map() : undefined];
      // Under thread-loader there is no compilation to guard, so a file that doesn't parse can only get a warning.
      const problem = compilation?.hooks ? undefined : syntaxProblem(text, file);
      if (problem) warn(this, toDiagnostic(problem, undefined, cwd));
      return [null, text, map];
    })
    .then((result) => {
      done(...result);
    }, done);
}

function addDependencies(context: LoaderContext, { files, folders, missing }: Reads): void {
  for (const file of files) context.addDependency(file);
  for (const folder of folders) context.addContextDependency(folder);
  for (const path of missing) context.addMissingDependency(path);
}

/** Gives webpack a plan's warnings, and returns its first error. */
function report(context: LoaderContext, expanded: Expanded | undefined): Error | null {
  if (!expanded) return null;
  for (const warning of expanded.plan.warnings) warn(context, warning);
  const error = expanded.error();
  return error ? plainError(error.message) : null;
}

function warn(context: LoaderContext, warning: Diagnostic): void {
  context.emitWarning(plainError(formatDiagnostic(warning, context.resourcePath, context.rootContext)));
}

export = loader;
