import type * as Babel from '@babel/core';
import { CONFIG_NAME } from './compiler/config/options';
import { PACKAGE_NAME } from './compiler/package';
import { pluginNames } from './compiler/transform';
import { runMacro } from './hosts/babel/run-macro';

const REACT_COMPILER = 'react-forget';

/** The macro as a plain Babel plugin. It takes the options directly, or under `destructure`. */
function plugin(
  babel: unknown,
  options: Record<string, unknown> = {},
): { name: string; pre: unknown; visitor: object } {
  const { types } = babel as typeof Babel;
  /** For a file that was tried ahead of its turn: the error, if there was one. */
  const tried = new WeakMap<Babel.BabelFile, Error | undefined>();

  // A tree that was given without its text has to be searched.
  const mayUseMacro = ({ code }: Babel.BabelFile): boolean => !code || code.includes(PACKAGE_NAME);

  function expand(file: Babel.BabelFile): Error | undefined {
    try {
      runMacro(file, types, options[CONFIG_NAME] ?? options);
      return undefined;
    } catch (error) {
      if ((error as Error).name === 'MacroError') return error as Error;
      throw error;
    }
  }

  // This runs ahead of every visitor, so it is used only to get in before React Compiler. Other plugins may be listed
  // first to prepare a source, say by resolving an alias, so a file that fails here is tried again after them.
  function pre(file: Babel.BabelFile): void {
    if (!mayUseMacro(file)) return;
    const names = pluginNames(file.opts);
    if (names.slice(0, names.indexOf(PACKAGE_NAME)).includes(REACT_COMPILER)) tried.set(file, expand(file));
  }

  const visitor: Babel.Visitor<Babel.PluginPass> = {
    Program(_, { file }) {
      const early = tried.get(file);
      if (!mayUseMacro(file) || (tried.has(file) && !early)) return;
      const error = expand(file);
      if (error) throw early ?? error;
    },
  };
  return { name: PACKAGE_NAME, pre, visitor };
}

export = plugin;
