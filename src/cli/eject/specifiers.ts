// How an ejected file spells what the macro wrote for it: the path of a file that a glob found, and a JSON import.
import path from 'node:path';
import { relativeSpecifier } from '../../diagnostics/diagnostic';
import type { Disk } from '../../modules/disk/disk';
import { outputOf } from '../../modules/resolve/glob';
import { isDeclarationFile, isTypeScriptFile } from '../../syntax/parse';
import { kindOf, type Conventions, type Ending, type Example } from './conventions';
import type { CompilerOptions } from './tsconfig';

/** Those that some host tries for a specifier without one. */
const IMPLIED_EXTENSIONS = ['', '.js', '.jsx', '.mjs', '.cjs', '.ts', '.tsx', '.mts', '.cts', '.json'];

interface Spelling {
  specifier: string;
  /** It ends in `.ts` or the like, which the tsconfig doesn't allow. */
  isRefusedByTsc: boolean;
}

export function spellingOf(match: string, importer: string, conventions: Conventions, disk: Disk): Spelling {
  const exact = relativeSpecifier(path.dirname(importer), match);
  const options = conventions.compilerOptionsFor(importer);
  const ending = endingFor(match, importer, conventions);
  const short = ending === 'none' ? withoutExtension(match, importer, conventions, disk) : undefined;
  // tsc would write `a.js` over one that is there, and a bundler may load that one instead.
  const isShadowed = isBundled(options) && disk.kindOf(outputOf(match)) === 'file';
  const specifier =
    short ?? ((ending === 'output' && !isShadowed) || isDeclarationFile(match) ? outputOf(exact) : exact);
  return {
    specifier,
    isRefusedByTsc: specifier === exact && isTypeScriptFile(match) && options !== undefined && !allowsSources(options),
  };
}

/** Only Node asks for `with { type: 'json' }`, and tsc refuses it under most values of `module`. */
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

/** TypeScript 6 takes `bundler` for granted with a `module` such as `esnext`. */
const isBundled = (options: CompilerOptions | undefined): boolean =>
  !followsNode(options) &&
  (options?.noEmit === true || /^(bundler|preserve|es\w+)$/i.test(options?.moduleResolution ?? options?.module ?? ''));

const allowsSources = (options: CompilerOptions | undefined): boolean =>
  options?.allowImportingTsExtensions === true || options?.rewriteRelativeImportExtensions === true;

function endingFor(match: string, importer: string, conventions: Conventions): Ending {
  const usual = usualEndingFor(match, importer, conventions);
  return usual === 'none' && !conventions.findsShortPaths(importer) ? 'source' : usual;
}

function usualEndingFor(match: string, importer: string, conventions: Conventions): Ending {
  const options = conventions.compilerOptionsFor(importer);
  const isEsModule = conventions.isEsModule(importer);
  const needsExtension = isEsModule && followsNode(options) && isTypeScriptFile(importer);
  const habitFor = (kind: string): Ending | undefined =>
    commonest(
      conventions.examplesFor(
        importer,
        ({ file, ending }) => kindOf(file) === kind && !(needsExtension && ending === 'none'),
      ),
    );

  // A script's or a JSON file's own name always works, and is left short only where the project does the same.
  if (!isTypeScriptFile(match)) return habitFor(kindOf(match)) ?? 'source';
  const habit = habitFor(kindOf(match)) ?? habitFor('.ts');
  if (habit) return habit;
  if (allowsSources(options)) return 'source';
  if (!isEsModule) return 'none';
  return isBundled(options) ? 'none' : 'output';
}

function commonest(examples: Example[]): Ending | undefined {
  const count = (ending: Ending): number => examples.filter((example) => example.ending === ending).length;
  return [...new Set(examples.map(({ ending }) => ending))].sort((a, b) => count(b) - count(a))[0];
}

/** Missing where it could mean another file, or where TypeScript would not find this one. */
function withoutExtension(match: string, importer: string, conventions: Conventions, disk: Disk): string | undefined {
  const stem = /^(.+?)(\.d\.ts|\.[jt]sx?)$/.exec(match)?.[1];
  const hasNamesake = (base: string): boolean =>
    IMPLIED_EXTENSIONS.some((extension) => base + extension !== match && disk.kindOf(base + extension) === 'file');
  if (stem === undefined || (hasNamesake(stem) && !isDeclarationFile(match))) return undefined;

  const [from, folder] = [path.dirname(importer), path.dirname(match)];
  const namesFolder =
    path.basename(stem) === 'index' &&
    !(from + path.sep).startsWith(folder + path.sep) &&
    !hasNamesake(folder) &&
    disk.kindOf(path.join(folder, 'package.json')) === 'missing' &&
    conventions
      .examplesFor(importer, ({ file, ending }) => ending === 'none' && path.parse(file).name === 'index')
      .every((example) => example.namesFolder);
  return relativeSpecifier(from, namesFolder ? folder : stem);
}
