import type * as Babel from '@babel/core';
import { PACKAGE_NAME } from './calls/imports';
import { CONFIG_NAME } from './config/options';
import { transform } from './transform';

/** The macro as a plain Babel plugin. It takes the options directly, or under `destructure`. */
function plugin(babel: unknown, options: Record<string, unknown> = {}): { name: string; visitor: object } {
  const { types } = babel as typeof Babel;
  const visitor: Babel.Visitor<Babel.PluginPass> = {
    Program(_, { file }) {
      // A tree that was given without its text has to be searched.
      if (!file.code || file.code.includes(PACKAGE_NAME)) transform(file, types, options[CONFIG_NAME] ?? options);
    },
  };
  return { name: PACKAGE_NAME, visitor };
}

export = plugin;
