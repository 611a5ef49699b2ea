// `destructure.macro/vite`: the plugin for Vite, Vitest, Rollup and Rolldown.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Options } from '../../api';
import { memo, unlessThrown } from '../../compiler/collections';
import { BUNDLER } from '../../compiler/config/conditions';
import { codeFrameOf, locOf, macroError } from '../../compiler/diagnostics/diagnostic';
import type { SourceMap } from '../../compiler/emit/text/source-map';
import { withoutQuery } from '../../compiler/modules/resolve/rules';
import { mayUseMacro, PACKAGE_NAME } from '../../compiler/package';
import type { PlainExpansion } from '../../compiler/store/expansion';
import { isComponent, isScript } from '../../compiler/syntax/file-names';
import type { NativeParser } from '../../compiler/syntax/native/parse';
import { Answers } from '../bundlers/answers';
import { expandInBundler, unexpanded } from '../bundlers/expansion';
import { patchCommonJsPlugin, resolverFor, type PluginContainer, type ResolveId } from './resolution';
import { scanOptions } from './scan';
import { ExpansionWatcher, pathsToWatch, type Expand, type WatchingServer } from './watch';

// The parts of Vite's types that are used, so that Vite needn't be installed for them.
interface Server extends WatchingServer {
  pluginContainer: PluginContainer;
}

interface Context {
  environment?: { name: string; pluginContainer?: PluginContainer; config?: { build: { sourcemap?: unknown } } };
  meta: { watchMode: boolean };
  resolve: ResolveId;
  addWatchFile(file: string): void;
  getModuleIds(): Iterable<string>;
  getModuleInfo(id: string): { importedIds: readonly string[] } | null;
  warn(message: string, position?: number): void;
}

interface Plugin {
  name: string;
  enforce: 'pre';
  config(): Promise<object>;
  configResolved(config: {
    command: string;
    root: string;
    build: { lib?: unknown };
    plugins: readonly { name: string }[];
  }): void;
  configureServer(server: unknown): void;
  options: { order: 'post'; handler(options: object): object | undefined };
  buildStart(): void;
  resolveId: { filter: { id: RegExp }; handler(specifier: string, importer: string | undefined): undefined };
  renderStart(): void;
  transform: {
    filter?: { code: string };
    order: 'pre' | null;
    handler(
      text: string,
      id: string,
      how?: { ssr?: boolean | undefined },
    ): Promise<{ code: string; map: SourceMap | null } | undefined>;
  };
}

/** Expands the macros for Vite and Vitest, with no Babel set-up. */
function destructure(options?: Options): Plugin {
  const answers = new Map<string, Answers>();
  let cwd = process.cwd();
  /** `undefined` for a library build and under plain Rollup, where the output may be for a browser or for Node. */
  let target: 'web' | undefined;
  let server: Server | undefined;
  let watcher: ExpansionWatcher | undefined;
  let nativeParser: NativeParser | undefined;

  function expanderFor(text: string, file: string, context?: Context, ssr = false): Expand {
    const environment = environmentOf(context, ssr);
    const resolve = resolverFor(file, ssr, context?.environment?.pluginContainer ?? server?.pluginContainer, context);
    const hasMap = server !== undefined || context?.environment?.config?.build.sourcemap !== false;
    const caller = { ...BUNDLER, target: ssr ? 'node' : target };
    const job = { text, file, cwd, settings: { host: `vite ${environment}`, options, caller, hasMap }, nativeParser };
    return async (known = memo(answers, environment, () => new Answers())) => {
      return { ...(await expandInBundler(job, resolve, known)), answers: known };
    };
  }

  const plugin: Plugin = {
    name: PACKAGE_NAME,
    enforce: 'pre',
    async config(this: { meta?: object } | undefined) {
      const hasRolldown = 'rolldownVersion' in (this?.meta ?? {});
      if (hasRolldown) nativeParser = await parserOfVite();
      const scan = scanOptions(async (text, file) => (await expanderFor(text, file)()).value, hasRolldown);
      return { optimizeDeps: { exclude: [PACKAGE_NAME], ...scan }, worker: { plugins: () => [destructure(options)] } };
    },
    configResolved({ command, root, build, plugins }) {
      cwd = root;
      plugin.transform.order = mayRunReactCompiler(plugins, root) ? 'pre' : null;
      // A dev server has to hear of a file that no longer uses the macro.
      if (command === 'serve') delete plugin.transform.filter;
      target = build.lib ? undefined : 'web';
    },
    configureServer(started) {
      server = started as Server;
      watcher = new ExpansionWatcher(server, () => {
        answers.clear();
      });
    },
    options: { order: 'post', handler: patchCommonJsPlugin },
    buildStart() {
      answers.clear();
    },

    // Imports are resolved after every transform, so an import of the macro here means that the file wasn't expanded.
    // A filter saves Rolldown a call into JavaScript. Older bundlers ignore it, so each handler checks for itself too.
    resolveId: {
      filter: { id: /^destructure\.macro$/ },
      handler(specifier, importer) {
        if (specifier === PACKAGE_NAME && importer) throw unexpandedError(importer, cwd);
      },
    },
    // An import that the config marks as external never reaches `resolveId`.
    renderStart(this: Context) {
      const ids = [...this.getModuleIds()];
      if (!ids.includes(PACKAGE_NAME)) return;
      const importer = ids.find((id) => this.getModuleInfo(id)?.importedIds.includes(PACKAGE_NAME));
      if (importer !== undefined) throw unexpandedError(importer, cwd);
    },

    transform: {
      filter: { code: PACKAGE_NAME },
      order: 'pre',
      async handler(this: Context, text, id, how) {
        const key = `${environmentOf(this, how?.ssr)} ${id}`;
        watcher?.forget(key);
        const file = mayUseMacro(text) ? fileToExpand(id) : undefined;
        if (!file) return undefined;
        const expand = expanderFor(text, file, this, how?.ssr);
        const { value: expansion, observations } = await (watcher
          ? watcher.expandAndWatch(key, file, expand)
          : expand());
        if (!expansion) return undefined;
        if (!watcher && this.meta.watchMode) for (const read of pathsToWatch(observations)) this.addWatchFile(read);
        report(this, expansion, text, file, cwd);
        return { code: expansion.code, map: expansion.map ?? null };
      },
    },
  };
  return plugin;
}

/** Under some package managers, a plugin can't import the Vite that runs it. */
async function parserOfVite(): Promise<NativeParser | undefined> {
  const specifier = 'vite';
  const vite = (await import(specifier).catch(() => ({}))) as { parseSync?: NativeParser };
  return vite.parseSync;
}

const environmentOf = (context: Context | undefined, ssr = false): string =>
  context?.environment?.name ?? (ssr ? 'ssr' : 'client');

/**
 * The path of a module that is to be expanded. A component is expanded whole, before its plugin splits it into parts.
 *   /a.ts, /App.vue, /index.html?html-proxy&index=0.js   ->   the path without its query
 *   /a.css, /a.ts?raw, /App.vue?vue&type=script          ->   undefined
 */
function fileToExpand(id: string): string | undefined {
  const [name = '', query = ''] = id.split('?');
  const isExpanded = isComponent(name) ? !/\btype=/.test(query) : isScript(name) || /^html-proxy.*\.js$/.test(query);
  return isExpanded && !/\b(raw|url)\b/.test(query) ? path.resolve(name) : undefined;
}

/**
 * Decides whether the transform runs before every other plugin's. React Compiler must see the expanded code, wherever
 * its plugin is listed. But running first also overtakes a preprocessor that the user listed first, so it is done only
 * in a project that may use the compiler.
 */
function mayRunReactCompiler(plugins: readonly { name?: string }[], root: string): boolean {
  if (plugins.some(({ name = '' }) => /react|babel|compiler/i.test(name))) return true;
  const manifest = path.join(root, 'package.json');
  return unlessThrown(() => createRequire(manifest).resolve('babel-plugin-react-compiler')) !== undefined;
}

/** Gives Vite an expansion's warnings, and throws its first error. */
function report(context: Context, { errors, warnings }: PlainExpansion, text: string, file: string, cwd: string): void {
  for (const { code, message, range } of warnings) context.warn(`[${code}] ${message}`, range?.start.index);
  const [first] = errors;
  if (!first) return;
  const error = withoutStackFrames(macroError(first, { file, text: '', cwd, highlightCode: false }));
  // Vite prints `loc` as it is, and draws a code frame from it unless it is given one.
  const loc = locOf(first);
  throw Object.assign(error, {
    frame: codeFrameOf(first, text, false),
    loc: loc && { file, line: loc.line, column: loc.column + 1 },
  });
}

const unexpandedError = (id: string, cwd: string): Error =>
  withoutStackFrames(new Error(unexpanded().unexpandedMessage(path.resolve(withoutQuery(id)), cwd)));

/** Our stack frames say nothing about the user's code. The message stays, since Vite 5 prints only the stack. */
const withoutStackFrames = (error: Error): Error => Object.assign(error, { stack: String(error) });

export = destructure;
