// How an ejected file spells what the macro wrote for it: the path of a file that a glob found, and a JSON import.
import path from 'node:path';
import { relativeSpecifier } from '../../compiler/diagnostics/diagnostic';
import { outputOf } from '../../compiler/modules/resolve/glob';
import { isDeclarationFile, isTypeScriptFile, SCRIPT_EXTENSIONS } from '../../compiler/syntax/file-names';
import { fileKindOf, type CompilerOptions, type Conventions, type Ending, type Example } from './conventions';

/** The extensions that some host tries for a specifier without one. */
const IMPLIED_EXTENSIONS = ['', ...SCRIPT_EXTENSIONS, '.json'];

interface Spelling {
  specifier: string;
  /** The specifier ends in `.ts` or the like, which the tsconfig doesn't allow. */
  needsTsIgnore: boolean;
}

/**
 * The specifier for a file that a glob matched. For `parts/a.ts`:
 *   beside import './util'      -> ./parts/a
 *   beside import './util.js'   -> ./parts/a.js
 *   beside import './util.ts'   -> ./parts/a.ts
 */
export function spellingOf(match: string, importer: string, conventions: Conventions): Spelling {
  const exact = relativeSpecifier(path.dirname(importer), match);
  const options = conventions.compilerOptionsFor(importer);
  const ending = endingFor(match, importer, conventions);
  const short = ending === 'none' ? withoutExtension(match, importer, conventions) : undefined;
  // With `a.js` beside `a.ts`, a bundler may take `./a.js` to mean the script. Under tsc, the output would replace it.
  const isShadowed = isBundled(options) && conventions.disk.kindOf(outputOf(match)) === 'file';
  const namesOutput = (ending === 'output' && !isShadowed) || isDeclarationFile(match);
  const specifier = short ?? (namesOutput ? outputOf(exact) : exact);
  const isForbidden = isTypeScriptFile(match) && options !== undefined && !allowsTsExtensions(options);
  return { specifier, needsTsIgnore: specifier === exact && isForbidden };
}

/**
 * Whether a JSON import gets `with { type: 'json' }`. Only Node needs it, and tsc rejects it under most `module`s.
 *   main.js, or main.mts under nodenext        -> true
 *   main.ts under esnext, that imports './a'   -> false
 */
export function needsAttributes(importer: string, conventions: Conventions): boolean {
  if (!isTypeScriptFile(importer)) return true;
  const options = conventions.compilerOptionsFor(importer);
  if (!options) return true;
  if (followsNode(options)) return conventions.isEsModule(importer);
  const isAllowed = /^(esnext|preserve)$/i.test(options.module ?? '');
  return isAllowed && endingFor(importer, importer, conventions) !== 'none';
}

const followsNode = (options: CompilerOptions | undefined): boolean =>
  /^node(1[6-9]|[2-9]\d|next)$/i.test(options?.moduleResolution ?? options?.module ?? '');

/** In TypeScript 6, `moduleResolution` defaults to `bundler` for a `module` such as `esnext`. */
const isBundled = (options: CompilerOptions | undefined): boolean =>
  !followsNode(options) &&
  (options?.noEmit === true || /^(bundler|preserve|es\w+)$/i.test(options?.moduleResolution ?? options?.module ?? ''));

const allowsTsExtensions = (options: CompilerOptions | undefined): boolean =>
  options?.allowImportingTsExtensions === true || options?.rewriteRelativeImportExtensions === true;

function endingFor(match: string, importer: string, conventions: Conventions): Ending {
  const usual = usualEndingFor(match, importer, conventions);
  return usual === 'none' && !conventions.mayOmitExtension(importer) ? 'source' : usual;
}

/**
 * The ending of the nearest imports of such files. Without any, the configs decide for a TypeScript file:
 *   allowImportingTsExtensions   -> ./a.ts
 *   CommonJS, or a bundler       -> ./a
 *   an ES module for Node        -> ./a.js
 */
function usualEndingFor(match: string, importer: string, conventions: Conventions): Ending {
  const options = conventions.compilerOptionsFor(importer);
  const isEsModule = conventions.isEsModule(importer);
  const needsExtension = isEsModule && followsNode(options) && isTypeScriptFile(importer);
  const conventionFor = (kind: string): Ending | undefined =>
    mostCommonEnding(
      conventions.examplesFor(
        importer,
        ({ file, ending }) => fileKindOf(file) === kind && !(needsExtension && ending === 'none'),
      ),
    );

  // The full name of a JavaScript or JSON file always works, so it is shortened only where the project does the same.
  if (!isTypeScriptFile(match)) return conventionFor(fileKindOf(match)) ?? 'source';
  const convention = conventionFor(fileKindOf(match)) ?? conventionFor('.ts');
  if (convention) return convention;
  if (allowsTsExtensions(options)) return 'source';
  if (!isEsModule) return 'none';
  return isBundled(options) ? 'none' : 'output';
}

function mostCommonEnding(examples: Example[]): Ending | undefined {
  const count = (ending: Ending): number => examples.filter((example) => example.ending === ending).length;
  return [...new Set(examples.map(({ ending }) => ending))].sort((a, b) => count(b) - count(a))[0];
}

/**
 * `undefined` if the short path could mean another file, or if TypeScript wouldn't resolve it.
 *   parts/a.ts                                -> ./parts/a
 *   parts/a/index.ts                          -> ./parts/a
 *   parts/a/index.ts, with parts/a.ts         -> ./parts/a/index
 *   parts/a.mts, or parts/a.ts with a.js      -> undefined
 */
function withoutExtension(match: string, importer: string, conventions: Conventions): string | undefined {
  const stem = /^(.+?)(\.d\.ts|\.[jt]sx?)$/.exec(match)?.[1];
  const isAmbiguous = (base: string): boolean =>
    IMPLIED_EXTENSIONS.some(
      (extension) => base + extension !== match && conventions.disk.kindOf(base + extension) === 'file',
    );
  if (stem === undefined || (isAmbiguous(stem) && !isDeclarationFile(match))) return undefined;

  const from = path.dirname(importer);
  const folder = path.dirname(match);
  const namesFolder =
    path.basename(stem) === 'index' &&
    !(from + path.sep).startsWith(folder + path.sep) &&
    !isAmbiguous(folder) &&
    conventions.disk.kindOf(path.join(folder, 'package.json')) === 'missing' &&
    conventions
      .examplesFor(importer, ({ file, ending }) => ending === 'none' && path.parse(file).name === 'index')
      .every((example) => example.namesFolder);
  return relativeSpecifier(from, namesFolder ? folder : stem);
}
