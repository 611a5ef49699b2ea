// `destructure.macro/webpack`: the loader for webpack, Rspack and Turbopack.
import { formatDiagnostic, toDiagnostic, type Diagnostic } from '../../compiler/diagnostics/diagnostic';
import type { SourceMap } from '../../compiler/emit/text/source-map';
import { BUNDLER, expand, mayUseMacro, type Expanded, type Settings } from '../../compiler/expand';
import { digestOf, touch } from '../../compiler/freshness';
import type { Reads } from '../../compiler/modules/disk/disk';
import { expandInBundler } from '../bundlers/resolution';
import { messageAbout, syntaxProblem } from '../bundlers/unexpanded';
import { explainFailedCompiles } from '../create-react-app/lint-notice';
import { withRouteErrors } from '../next/route-settings';
import { guard, type Compilation } from './guard';
import { answersFor, resolverFor, type ResolvingContext } from './resolution';
import { importedInBundle, isRunTimeModule, isTurbopack, planWhenSettled, readsWithinRoots } from './turbopack';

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
    // The request comes from create-react-app/watcher.ts, with the digest of the expansion that Babel compiled, and
    // only watches the file. Babel couldn't ask webpack's resolver, so this expansion doesn't either.
    const expanded = expand(text, file, settings);
    if (digestOf(expanded) !== compiledAs) touch(file);
    if (compilation) explainFailedCompiles(compilation.compiler);
    if (expanded) addDependencies(this, expanded.plan.reads());
    this.callback(report(this, expanded), '');
    return;
  }

  if (compilation?.hooks) guard(compilation);
  if (isTurbopack(this) && isRunTimeModule(file)) {
    this.callback(plainError(messageAbout(file, importedInBundle(), cwd)));
    return;
  }
  if (!mayUseMacro(text)) {
    this.callback(null, text, map);
    return;
  }
  const done = this.async();
  expandModule(this, text, settings, Boolean(isNext)).then((result) => {
    if (result) done(...result);
    else done(null, text, map);
  }, done);
}

/** The arguments for webpack's callback. `undefined` for a file that is left as it is. */
async function expandModule(
  context: LoaderContext,
  text: string,
  settings: Settings,
  isNext: boolean,
): Promise<Parameters<LoaderContext['callback']> | undefined> {
  const { resourcePath: file, rootContext: cwd } = context;
  const resolve = resolverFor(context);
  const plan = (): Promise<Expanded | undefined> => expandInBundler(text, file, settings, resolve, answersFor(context));
  const planned = await (isTurbopack(context) ? planWhenSettled(file, plan) : plan());
  if (!planned) {
    // Under thread-loader there is no compilation to guard, so a file that doesn't parse can only get a warning.
    const problem = context._compilation?.hooks ? undefined : syntaxProblem(text, file);
    if (problem) warn(context, toDiagnostic(problem, undefined, cwd));
    return undefined;
  }

  const expanded = isNext ? withRouteErrors(planned, file, cwd) : planned;
  const reads = expanded.plan.reads();
  addDependencies(context, isTurbopack(context) ? await readsWithinRoots(context, reads) : reads);
  const error = report(context, expanded);
  if (error) return [error];
  return [null, expanded.code(), context.sourceMap ? expanded.map() : undefined];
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
