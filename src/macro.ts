import { createMacro, type MacroParams } from 'babel-plugin-macros';
import { CONFIG_NAME } from './config/options';
import { transform } from './transform';

export * from './api';

export default createMacro(({ state, babel, source }: MacroParams) => {
  transform(state.file, babel.types, (state.opts as Record<string, unknown>)[CONFIG_NAME], source);
  // The whole file is done, every import of the macro included.
  return { keepImports: true };
}) as unknown;
