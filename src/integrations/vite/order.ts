// React Compiler must see the names declared, wherever its plugin is listed. But to run ahead of every plugin is also to
// run ahead of a preprocessor that the user put first, so that is done only where the compiler may be there.
import { createRequire } from 'node:module';
import path from 'node:path';

export function mayRunReactCompiler(plugins: readonly { name?: string }[], root: string): boolean {
  if (plugins.some(({ name = '' }) => /react|babel|compiler/i.test(name))) return true;
  try {
    return Boolean(createRequire(path.join(root, 'package.json')).resolve('babel-plugin-react-compiler'));
  } catch {
    return false;
  }
}
