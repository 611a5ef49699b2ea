// `destructure.macro/webpack`: the loader for webpack, Rspack and Turbopack.
import { BUNDLER } from '../../compiler/config/conditions';
import { firstError, formatDiagnostic, toDiagnostic, type Diagnostic } from '../../compiler/diagnostics/diagnostic';
import type { SourceMap } from '../../compiler/emit/text/source-map';
import { readsOf, type Reads } from '../../compiler/modules/disk/snapshot';
import { mayUseMacro } from '../../compiler/package';
import { digestOf, type PlainExpansion, type TrackedExpansion } from '../../compiler/store/expansion';
import { touch } from '../../compiler/store/served';
import { expandByRules, expandInBundler, unexpanded } from '../bundlers/expansion';
import type { Job } from '../bundlers/planning';
import { explainFailedCompiles } from '../create-react-app/lint-notice';
import { watchJobFor } from '../create-react-app/watcher';
import { guard, type Compilation } from './guard';
import { answersFor, resolverFor, type ResolvingContext } from './resolution';
import { expandWhenSettled, importedInBundle, isRunTimeModule, isTurbopack, readsWithinRoots } from './turbopack';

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
  if (typeof compiledAs === 'string') {
    // The request comes from create-react-app/watcher.ts, with the digest of the expansion that Babel compiled, and
    // only watches the file. Babel couldn't ask webpack's resolver, so this expansion doesn't either.
    const job = watchJobFor(text, file, cwd, this.target);
    const { value: expansion, observations } = expandByRules(job);
    if (digestOf(expansion) !== compiledAs) touch(file);
    if (compilation) explainFailedCompiles(compilation.compiler);
    addDependencies(this, readsOf(observations));
    this.callback(report(this, expansion, job), '');
    return;
  }

  if (compilation?.hooks) guard(compilation);
  if (isTurbopack(this) && isRunTimeModule(file)) {
    this.callback(plainError(unexpanded().messageAbout(file, importedInBundle(), cwd)));
    return;
  }
  if (!mayUseMacro(text)) {
    this.callback(null, text, map);
    return;
  }
  const done = this.async();
  const caller = { ...BUNDLER, target: this.target };
  const settings = { host: 'webpack', options, caller, hasMap: Boolean(this.sourceMap), isNext: Boolean(isNext) };
  expandModule(this, { text, file, cwd, settings }).then((result) => {
    if (result) done(...result);
    else done(null, text, map);
  }, done);
}

/** The arguments for webpack's callback. `undefined` for a file that is left as it is. */
async function expandModule(
  context: LoaderContext,
  job: Job,
): Promise<Parameters<LoaderContext['callback']> | undefined> {
  const resolve = resolverFor(context);
  const answers = answersFor(context);
  const expand = (): Promise<TrackedExpansion> => expandInBundler(job, resolve, answers);
  const { value: expansion, observations } = await (isTurbopack(context)
    ? expandWhenSettled(job.file, expand)
    : expand());
  if (!expansion) {
    // Under thread-loader there is no compilation to guard, so a file that doesn't parse can only get a warning.
    const problem = context._compilation?.hooks ? undefined : unexpanded().syntaxProblem(job.text, job.file);
    if (problem) warn(context, toDiagnostic(problem, undefined, job.cwd));
    return undefined;
  }

  const reads = readsOf(observations);
  reads.missing.push(...answers.missingFor(observations));
  addDependencies(context, isTurbopack(context) ? await readsWithinRoots(context, reads) : reads);
  const error = report(context, expansion, job);
  return error ? [error] : [null, expansion.code, expansion.map];
}

function addDependencies(context: LoaderContext, { files, folders, missing }: Reads): void {
  for (const file of files) context.addDependency(file);
  for (const folder of folders) context.addContextDependency(folder);
  for (const path of missing) context.addMissingDependency(path);
}

/** Gives webpack an expansion's warnings, and returns its first error. */
function report(context: LoaderContext, expansion: PlainExpansion | undefined, job: Job): Error | null {
  if (!expansion) return null;
  for (const warning of expansion.warnings) warn(context, warning);
  const error = firstError(expansion.errors, job);
  return error ? plainError(error.message) : null;
}

function warn(context: LoaderContext, warning: Diagnostic): void {
  context.emitWarning(plainError(formatDiagnostic(warning, context.resourcePath, context.rootContext)));
}

export = loader;
