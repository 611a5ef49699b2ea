// The project's own compiler, run as a program, which is the one way that every version of it offers.
import { execFile } from 'node:child_process';
import path from 'node:path';
import { UsageError } from './terminal';

export interface Report {
  file?: string | undefined;
  /** Both from 1. */
  line?: number;
  column?: number;
  code: number;
  /** With any lines that continue it. */
  message: string;
  isWarning?: boolean;
}

export function findTsc(folder: string): string {
  try {
    return path.join(path.dirname(require.resolve('typescript/package.json', { paths: [folder] })), 'bin', 'tsc');
  } catch {
    throw new UsageError('TypeScript is not installed in this project. Run: npm install --save-dev typescript');
  }
}

export function runTsc(tsc: string, args: string[], cwd: string): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(
      process.execPath,
      [tsc, ...args, '--pretty', 'false'],
      { cwd, maxBuffer: Infinity },
      (error, stdout, stderr) => {
        if (error && !/error TS\d+/.test(stdout))
          reject(new UsageError(`tsc failed: ${(stderr || stdout || error.message).trim().split('\n')[0] ?? ''}`));
        else resolve(stdout);
      },
    );
  });
}

export function reportsIn(output: string): Report[] {
  const found = output
    .replaceAll('\r\n', '\n')
    .matchAll(/^(?:(\S.*)\((\d+),(\d+)\): )?error TS(\d+): (.*(?:\n[ \t].*)*)/gm);
  return Array.from(found, ([, file, line, column, code, message = '']) => ({
    file,
    line: Number(line),
    column: Number(column),
    code: Number(code),
    message,
  }));
}
