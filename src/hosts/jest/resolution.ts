// Resolves modules with Jest's resolver, which knows `moduleNameMapper`, `modulePaths`, custom resolvers and platforms.
import path from 'node:path';
import { lazy, memo, unlessThrown } from '../../compiler/collections';
import type { Request } from '../../compiler/modules/disk/observation';
import { requireFrom, type ProjectConfig } from './inner-transformer';

interface JestResolver {
  resolveStubModuleName(from: string, name: string, how: object): string | null;
  resolveModule(from: string, name: string, how: object): string;
}

interface JestAnswer {
  file: string;
  /** The file comes from `moduleNameMapper`, so it may be a stub. */
  isMapped: boolean;
}

export type AskJest = (request: Request) => JestAnswer | undefined;

/**
 * Gives an answer only where Jest disagrees with the macro's own resolver. `text` is the file being compiled, which may
 * have a `@jest-environment` comment.
 */
export function askJest(config: ProjectConfig, text: string): AskJest {
  const resolver = lazy(() => resolverOf(config));
  const ofEnvironment = lazy(() => conditionsOf(config, text));
  function ask({ specifier, folder, isRequire, found }: Request): JestAnswer | undefined {
    const from = path.join(folder, 'index.js');
    const how = { conditions: [isRequire ? 'require' : 'import', 'default', ...ofEnvironment()] };
    const mapped = resolver().resolveStubModuleName(from, specifier, how);
    const file = mapped ?? resolver().resolveModule(from, specifier, how);
    return file !== found && path.isAbsolute(file) ? { file, isMapped: Boolean(mapped) } : undefined;
  }
  const answers = new Map<string, JestAnswer | undefined>();
  return (request) => memo(answers, JSON.stringify(request), () => unlessThrown(() => ask(request)));
}

function resolverOf(config: ProjectConfig): JestResolver {
  const { rootDir, runner = rootDir } = config;
  const folders = [path.dirname(runner), rootDir];
  const runtime = requireFrom(folders, 'jest-runtime') as {
    default: { createResolver(...args: unknown[]): JestResolver };
  };
  const haste = requireFrom(folders, 'jest-haste-map') as { ModuleMap: { create(rootDir: string): unknown } };
  return runtime.default.createResolver(config, haste.ModuleMap.create(rootDir));
}

function conditionsOf(config: ProjectConfig, text: string): string[] {
  const { rootDir, runner = rootDir, testEnvironment = '', testEnvironmentOptions } = config;
  const [, own] = /^\s*\/\*(?:(?!\*\/)[^])*?@jest-environment\s+([^\s*]+)/.exec(text) ?? [];
  const name = own?.replace(/^(node|jsdom)$/, 'jest-environment-$1') ?? testEnvironment;
  const folders = [rootDir, path.dirname(runner)];
  return testEnvironmentOptions?.customExportConditions ?? conditionsIn(requireFrom(folders, name));
}

/**
 * Only an instance of an environment gives its conditions, and creating one may start a server or a browser. So they
 * are read from the source of its class, or of the nearest base class that lists them:
 *   customExportConditions = ['browser']        ->   ['browser']
 *   exportConditions() { return ['custom']; }   ->   ['custom']
 */
function conditionsIn(environment: unknown): string[] {
  let type: unknown = (environment as { default?: unknown }).default ?? environment;
  for (; typeof type === 'function'; type = Object.getPrototypeOf(type)) {
    const [, list] = /exportConditions\W+(?:return\s*)?\[([^\]]*)\]/i.exec(type.toString()) ?? [];
    if (list !== undefined) return Array.from(list.matchAll(/['"](.*?)['"]/g), ([, condition = '']) => condition);
  }
  return ['node'];
}
