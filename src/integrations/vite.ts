import path from 'node:path';
import type { Options } from '../api';
import { PACKAGE_NAME } from '../calls/imports';
import { memo } from '../collections';
import { locOf, type Diagnostic } from '../diagnostics/diagnostic';
import { codeFrameOf, macroError } from '../diagnostics/error';
import type { SourceMap } from '../emit/text/source-map';
import { BUNDLER, mayUseMacro, type Expanded } from '../expand';
import { withoutQuery } from '../modules/resolve/rules';
import { errorsOf, isComponent } from './bundlers/components';
import { Answers, expandInBundler, type Resolve } from './bundlers/resolution';
import { isScript, unexpandedMessage } from './bundlers/unexpanded';
import { scanOptions } from './vite/scan';
import { ExpansionWatcher, watchable, type FileWatcher } from './vite/watch';

// The parts of Vite's types that are used, so that Vite needn't be installed for them.
type ResolveId = (specifier: string, importer: string, how: object) => Promise<{ id: string } | null | undefined>;

interface Server {
  watcher: FileWatcher;
  pluginContainer: { resolveId: ResolveId };
}

interface Context {
  environment?: { name: string; pluginContainer?: Server['pluginContainer'] };
  resolve: ResolveId;
  addWatchFile(file: string): void;
  warn(message: string, position?: number): void;
}

interface Plugin {
  name: string;
  enforce: 'pre';
  config(): object;
  configResolved(config: { root: string }): void;
  configureServer(server: unknown): void;
  buildStart(): void;
  resolveId(specifier: string, importer: string | undefined): undefined;
  moduleParsed(module: { id: string; importedIds: readonly string[] }): void;
  transform: {
    order: 'pre';
    handler(
      text: string,
      id: string,
      how?: { ssr?: boolean | undefined },
    ): Promise<{ code: string; map: SourceMap } | undefined>;
  };
}

/** Expands the macros for Vite and Vitest, with no Babel set-up. */
function destructure(options?: Options): Plugin {
  const answers = new Map<string, Answers>();
  let cwd = process.cwd();
  let server: Server | undefined;
  let watcher: ExpansionWatcher | undefined;

  function plan(text: string, file: string, context: Context | undefined, ssr = false): Promise<Expanded | undefined> {
    const container = context?.environment?.pluginContainer ?? server?.pluginContainer;
    const resolve: Resolve = async ({ specifier, folder, isRequire }) => {
      const importer = (folder === path.dirname(file) ? file : path.join(folder, 'index.js')).replaceAll(path.sep, '/');
      const how = { custom: { 'node-resolve': { isRequire } }, kind: isRequire ? 'require-call' : 'import-statement' };
      // But for a scan, the dev server would pre-bundle a package, and answer with a file that it has yet to write.
      const found = await (container?.resolveId(specifier, importer, { ...how, ssr, scan: true }) ??
        context?.resolve(specifier, importer, how));
      return found?.id;
    };
    const settings = { options, cwd, caller: { ...BUNDLER, target: ssr ? 'node' : 'web' } };
    return expandInBundler(
      text,
      file,
      settings,
      resolve,
      memo(answers, environmentOf(context, ssr), () => new Answers()),
    );
  }

  function refuse(id: string): never {
    throw new Error(unexpandedMessage(path.resolve(withoutQuery(id)), cwd));
  }

  return {
    name: PACKAGE_NAME,
    enforce: 'pre',
    config(this: { meta?: object } | undefined) {
      const scan = scanOptions((text, file) => plan(text, file, undefined), 'rolldownVersion' in (this?.meta ?? {}));
      return { optimizeDeps: { exclude: [PACKAGE_NAME], ...scan }, worker: { plugins: () => [destructure(options)] } };
    },
    configResolved({ root }) {
      cwd = root;
    },
    configureServer(started) {
      server = started as Server;
      watcher = new ExpansionWatcher(server.watcher, () => answers.clear());
    },
    buildStart: () => answers.clear(),

    // Imports are resolved after every transform, so this one was left in.
    resolveId(specifier, importer) {
      if (specifier === PACKAGE_NAME && importer) refuse(importer);
    },
    // An import that the config calls external is never resolved.
    moduleParsed({ id, importedIds }) {
      if (importedIds.includes(PACKAGE_NAME)) refuse(id);
    },

    transform: {
      // React Compiler must see the names declared, wherever its plugin is listed.
      order: 'pre',
      async handler(this: Context, text, id, how) {
        const file = fileToExpand(id);
        if (!file) return undefined;
        const key = `${environmentOf(this, how?.ssr)} ${id}`;
        const planFile = (): Promise<Expanded | undefined> =>
          mayUseMacro(text) ? plan(text, file, this, how?.ssr) : Promise.resolve(undefined);
        const expanded = await (watcher ? watcher.follow(key, file, planFile) : planFile());
        if (!expanded) return undefined;
        if (!watcher) for (const read of watchable(expanded.plan.reads())) this.addWatchFile(read);

        for (const { code, message, range } of expanded.plan.warnings)
          this.warn(`[${code}] ${message}`, range?.start.index);
        const [first] = errorsOf(expanded.plan);
        if (first) throw errorOf(first, text, file, cwd);
        return { code: expanded.code(), map: expanded.map() };
      },
    },
  };
}

const environmentOf = (context: Context | undefined, ssr = false): string =>
  context?.environment?.name ?? (ssr ? 'ssr' : 'client');

/** A component is expanded whole, before its plugin splits it into parts that have a `type`. */
function fileToExpand(id: string): string | undefined {
  const [name = '', query = ''] = id.split('?');
  const isExpanded = isComponent(name) ? !/\btype=/.test(query) : isScript(name) || /^html-proxy.*\.js$/.test(query);
  return isExpanded && !/\b(raw|url)\b/.test(query) ? path.resolve(name) : undefined;
}

/** Vite prints `loc` as it is, and draws a code frame from it unless it is given one. */
function errorOf(diagnostic: Diagnostic, text: string, file: string, cwd: string): Error {
  const error = macroError(diagnostic, { file, text: '', cwd, highlightCode: false });
  const loc = locOf(diagnostic);
  return Object.assign(error, {
    frame: codeFrameOf(diagnostic, text, false),
    loc: loc && { file, line: loc.line, column: loc.column + 1 },
  });
}

export = destructure;
