// Resolves modules with webpack's own resolver. Its answers are shared by every file of a compilation.
import { memo } from '../../compiler/collections';
import { Answers, type Resolve } from '../bundlers/answers';

type Done = (error: Error | null, id?: unknown) => void;

export interface ResolvingContext {
  _compilation?: object;
  _module?: { resolveOptions?: object; __reserved?: string };
  getResolve(options: { dependencyType: string }): (folder: string, specifier: string, done: Done) => void;
  getMissingDependencies?(): string[];
}

/** Keyed by compilation, and then by the `resolve` options of the file's rule. */
const answers = new WeakMap<object, Map<unknown, Answers>>();

export function answersFor(context: ResolvingContext): Answers {
  const ofCompilation = memo(answers, context._compilation ?? context, () => new Map());
  return memo(ofCompilation, context._module?.resolveOptions, () => new Answers());
}

/** On the server, Next.js resolves `react` to a stub whose names can't be read. The installed package shows them. */
const REACT_STUB = /[\\/]next[\\/]dist[\\/].*[\\/]route-modules[\\/].*[\\/]vendored[\\/]/;

/**
 * webpack records the paths that it tried only on the file that asked. They are kept with the answer, since every file
 * that reuses the answer depends on them too.
 */
export function resolverFor(context: ResolvingContext): Resolve {
  let reported = 0;
  return ({ specifier, folder, isRequire }) =>
    new Promise((settle) => {
      context.getResolve({ dependencyType: isRequire ? 'commonjs' : 'esm' })(folder, specifier, (_, id) => {
        const missing = context.getMissingDependencies?.().slice(reported) ?? [];
        reported += missing.length;
        const isStub = typeof id === 'string' && REACT_STUB.test(id);
        settle({ id: isStub ? undefined : id, missing });
      });
    });
}
