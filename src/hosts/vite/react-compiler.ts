// Decides whether the transform runs before every other plugin's. React Compiler must see the expanded code, wherever
// its plugin is listed. But running first also overtakes a preprocessor that the user listed first, so it is done only
// in a project that may use the compiler.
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
