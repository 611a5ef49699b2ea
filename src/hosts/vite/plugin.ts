// `destructure.macro/vite`: the plugin for Vite, Vitest, Rollup and Rolldown.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Options } from '../../api';
import { PACKAGE_NAME } from '../../compiler/calls/imports';
import { memo, unlessThrown } from '../../compiler/collections';
import { codeFrameOf, locOf, macroError } from '../../compiler/diagnostics/diagnostic';
import type { SourceMap } from '../../compiler/emit/text/source-map';
import { BUNDLER, type Expanded } from '../../compiler/expand';
import { withoutQuery } from '../../compiler/modules/resolve/rules';
import { isScript } from '../../compiler/syntax/file-names';
import { isComponent } from '../bundlers/components';
import { Answers, expandInBundler } from '../bundlers/resolution';
import { unexpandedMessage } from '../bundlers/unexpanded';
import { patchCommonJsPlugin, resolverFor, type PluginContainer, type ResolveId } from './resolution';
import { scanOptions } from './scan';
import { ExpansionWatcher, pathsToWatch, type WatchingServer } from './watch';

// The parts of Vite's types that are used, so that Vite needn't be installed for them.
interface Server extends WatchingServer {
  pluginContainer: PluginContainer;
}

interface Context {
  environment?: { name: string; pluginContainer?: PluginContainer };
  resolve: ResolveId;
  addWatchFile(file: string): void;
  warn(message: string, position?: number): void;
}

interface Plugin {
  name: string;
  enforce: 'pre';
  config(): object;
  configResolved(config: { root: string; build: { lib?: unknown }; plugins: readonly { name: string }[] }): void;
  configureServer(server: unknown): void;
  options: { order: 'post'; handler(options: object): object | undefined };
  buildStart(): void;
  resolveId(specifier: string, importer: string | undefined): undefined;
  moduleParsed(module: { id: string; importedIds: readonly string[] }): void;
  transform: {
    order: 'pre' | null;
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
  /** `undefined` for a library build and under plain Rollup, where the output may be for a browser or for Node. */
  let target: 'web' | undefined;
  let server: Server | undefined;
  let watcher: ExpansionWatcher | undefined;

  function forgetAnswers(): void {
    answers.clear();
  }

  function plan(text: string, file: string, context?: Context, ssr = false): Promise<Expanded | undefined> {
    const container = context?.environment?.pluginContainer ?? server?.pluginContainer;
    const resolve = resolverFor(file, ssr, container, context);
    const settings = { options, cwd, caller: { ...BUNDLER, target: ssr ? 'node' : target } };
    const known = memo(answers, environmentOf(context, ssr), () => new Answers());
    return expandInBundler(text, file, settings, resolve, known);
  }

  const plugin: Plugin = {
    name: PACKAGE_NAME,
    enforce: 'pre',
    config(this: { meta?: object } | undefined) {
      const hasRolldown = 'rolldownVersion' in (this?.meta ?? {});
      const scan = scanOptions(plan, hasRolldown);
      return { optimizeDeps: { exclude: [PACKAGE_NAME], ...scan }, worker: { plugins: () => [destructure(options)] } };
    },
    configResolved({ root, build, plugins }) {
      cwd = root;
      plugin.transform.order = mayRunReactCompiler(plugins, root) ? 'pre' : null;
      target = build.lib ? undefined : 'web';
    },
    configureServer(started) {
      server = started as Server;
      watcher = new ExpansionWatcher(server, forgetAnswers);
    },
    options: { order: 'post', handler: patchCommonJsPlugin },
    buildStart: forgetAnswers,

    // Imports are resolved after every transform, so an import of the macro here means that the file wasn't expanded.
    resolveId(specifier, importer) {
      if (specifier === PACKAGE_NAME && importer) throw unexpandedError(importer, cwd);
    },
    // An import that the config marks as external never reaches `resolveId`.
    moduleParsed({ id, importedIds }) {
      if (importedIds.includes(PACKAGE_NAME)) throw unexpandedError(id, cwd);
    },

    transform: {
      order: 'pre',
      async handler(this: Context, text, id, how) {
        const file = fileToExpand(id);
        if (!file) return undefined;
        const key = `${environmentOf(this, how?.ssr)} ${id}`;
        const planFile = (): Promise<Expanded | undefined> => plan(text, file, this, how?.ssr);
        const expanded = await (watcher ? watcher.planAndWatch(key, file, planFile) : planFile());
        if (!expanded) return undefined;
        if (!watcher) for (const read of pathsToWatch(expanded.plan.reads())) this.addWatchFile(read);
        report(this, expanded, text, file, cwd);
        return { code: expanded.code(), map: expanded.map() };
      },
    },
  };
  return plugin;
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

/** Gives Vite a plan's warnings, and throws its first error. */
function report(context: Context, { plan }: Expanded, text: string, file: string, cwd: string): void {
  for (const { code, message, range } of plan.warnings) context.warn(`[${code}] ${message}`, range?.start.index);
  const [first] = plan.errors;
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
  withoutStackFrames(new Error(unexpandedMessage(path.resolve(withoutQuery(id)), cwd)));

/** Our stack frames say nothing about the user's code. The message stays, since Vite 5 prints only the stack. */
const withoutStackFrames = (error: Error): Error => Object.assign(error, { stack: String(error) });

export = destructure;
