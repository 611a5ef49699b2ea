// TypeScript 7.0's API can't emit. So tsc is run in a temporary folder, on copies of the files that the API read.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { UsageError } from '../../../compiler/diagnostics/diagnostic';
import { selfAndParents } from '../../../compiler/paths';
import { isScript } from '../../../compiler/syntax/file-names';
import { JSON_STRING, withoutJsonComments } from '../../../compiler/syntax/text';
import { isDeclaration, type Declarations } from '../compiler';
import type { Overlay } from '../overlay';
import { commonFolder, folderOf, type Project } from '../projects';

/** `paths` are the files that the compiler read, and the links that it followed. */
export function emitFromCopies(tsc: string, project: Project, paths: Set<string>, overlay: Overlay): Declarations {
  const scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'destructure-')));
  try {
    const copies = path.join(scratch, 'copies');
    const output = path.join(scratch, 'output');
    const copyOf = (real: string): string => path.join(copies, path.relative(path.parse(real).root, real));
    copy([...paths], overlay, copyOf);

    const run = (...args: string[]): string => runTsc(tsc, ['--project', copyOf(project.config), ...args]);
    // tsc writes beside any source that is outside `rootDir`, so `rootDir` is widened to hold every source.
    const sources = run('--listFilesOnly')
      .split(/\r?\n/)
      .filter((line) => path.isAbsolute(line) && !isDeclaration(line) && fs.existsSync(line));
    const ownRoot = copyOf(folderOf(project, 'rootDir') ?? path.dirname(project.config));
    const root = commonFolder([ownRoot, ...sources.map((file) => path.resolve(file, '..'))]);
    run(
      ...'--noEmit false --noEmitOnError false --noCheck --declaration --emitDeclarationOnly'.split(' '),
      ...['--declarationMap', 'false', '--declarationDir', output, '--rootDir', root],
      ...['--incremental', '--tsBuildInfoFile', path.join(scratch, 'check.tsbuildinfo')],
    );

    const originalOf = (file: string): string =>
      file.startsWith(copies) ? path.resolve(project.config, path.sep, path.relative(copies, file)) : file;
    return new Map(
      globSync('**', { cwd: output, dot: true }).map((name) => [
        originalOf(path.join(root, name)),
        fs.readFileSync(path.join(output, name), 'utf8'),
      ]),
    );
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/** Every file is written before any link is made, and each link leads to a copy. */
function copy(paths: string[], overlay: Overlay, copyOf: (real: string) => string): void {
  const create = (real: string, write: (file: string) => void): void => {
    if (fs.lstatSync(copyOf(real), { throwIfNoEntry: false })) return;
    fs.mkdirSync(path.dirname(copyOf(real)), { recursive: true });
    write(copyOf(real));
  };

  for (const file of paths) {
    const text = overlay.compiledTextOf(file);
    if (text === undefined) continue;
    create(overlay.realPathOf(file), (target) => {
      fs.writeFileSync(target, isScript(file) ? text : withPathsToCopies(text, copyOf));
    });
  }
  for (const file of new Set(paths.flatMap((each) => selfAndParents(each).reverse()))) {
    const linkPath = path.join(overlay.realPathOf(path.dirname(file)), path.basename(file));
    const real = overlay.realPathOf(file);
    if (linkPath === real || !fs.existsSync(copyOf(real))) continue;
    create(linkPath, (link) => {
      fs.symlinkSync(copyOf(real), link, fs.statSync(copyOf(real)).isFile() ? 'file' : 'junction');
    });
  }
}

const KEY_OR_VALUE = new RegExp(`(${JSON_STRING.source})(\\s*:)?`, 'g');

/**
 * An absolute path in a config would lead tsc to the unexpanded sources. Keys stay: they are in a JSON module's type.
 *   "include": ["/app/src"]   -> "include": ["<copies>/app/src"]
 */
const withPathsToCopies = (json: string, copyOf: (real: string) => string): string =>
  withoutJsonComments(json).replace(KEY_OR_VALUE, (token, string: string, colon: string | undefined) => {
    const content = string.slice(1, -1);
    return !colon && path.isAbsolute(content) ? `"${copyOf(content).replaceAll(path.sep, '/')}"` : token;
  });

function runTsc(tsc: string, args: string[]): string {
  const options = { encoding: 'utf8', maxBuffer: Infinity } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, ...args, '--pretty', 'false'], options);
  // Errors in the program are no failure here: the API has already reported them.
  if (status === 0 || /error TS\d+/.test(stdout)) return stdout;
  throw new UsageError(`tsc failed: ${(stderr || stdout).trim().replace(/\n.*/s, '')}`);
}
