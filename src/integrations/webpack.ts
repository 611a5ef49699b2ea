import { isRecord } from '../collections';
import { formatDiagnostic } from '../diagnostics/diagnostic';
import type { SourceMap } from '../emit/text/source-map';
import { BUNDLER, expand } from '../expand';
import { withAliases } from './aliases';
import { checkForChange } from './create-react-app';

/** The part of webpack's loader context that is used, so that webpack needn't be installed for its types. */
interface LoaderContext {
  resourcePath: string;
  rootContext: string;
  target: string;
  sourceMap?: boolean;
  _compiler?: { options: { resolve: { alias?: unknown } } };
  getOptions(): Record<string, unknown>;
  addDependency(file: string): void;
  addContextDependency(folder: string): void;
  addMissingDependency(path: string): void;
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: string, map?: SourceMap): void;
}

const withoutStack = (error: Error): Error =>
  Object.assign(error, { hideStack: true, stack: undefined, loc: undefined });

/** Expands a file before any other loader sees it, and tells webpack what the expansion depends on. */
function loader(this: LoaderContext, text: string, map?: SourceMap): void {
  const { compiledAs, ...given } = this.getOptions();
  const alias = this._compiler?.options.resolve.alias;
  const isWatcher = typeof compiledAs === 'string';
  const options = isWatcher ? undefined : withAliases(given, isRecord(alias) ? Object.entries(alias) : []);
  const expanded = expand(text, this.resourcePath, {
    options,
    cwd: this.rootContext,
    caller: { ...BUNDLER, target: this.target },
  });

  const reads = expanded?.plan.reads();
  for (const file of reads?.files ?? []) this.addDependency(file);
  for (const folder of reads?.folders ?? []) this.addContextDependency(folder);
  for (const path of reads?.missing ?? []) this.addMissingDependency(path);
  if (isWatcher) checkForChange(this.resourcePath, compiledAs, expanded);

  for (const warning of expanded?.plan.warnings ?? [])
    this.emitWarning(withoutStack(new Error(formatDiagnostic(warning, this.resourcePath, this.rootContext))));
  const error = expanded?.error();
  if (error) this.callback(withoutStack(error));
  else if (isWatcher) this.callback(null, '');
  else if (expanded) this.callback(null, expanded.code(), this.sourceMap ? expanded.map() : undefined);
  else this.callback(null, text, map);
}

export = loader;
