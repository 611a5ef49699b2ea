// Reads a source file's text, with failures as compile errors.
import { unreadableFile } from '../../diagnostics/catalogue';
import { CompileError } from '../../diagnostics/problem';
import { withoutByteOrderMark } from '../../syntax/text';
import { checkSize } from '../limits';
import type { Disk } from './disk';

/** A file's text, without its byte-order mark. */
export function readText(disk: Disk, file: string): string {
  checkSize(disk.sizeOf(file), file);
  if (disk.kindOf(file) === 'missing')
    throw new CompileError(unreadableFile({ file }, 'it is gone, or is a link that leads to no file.'));
  let bytes: Buffer;
  try {
    bytes = disk.read(file);
  } catch (error) {
    throw systemError(file, error);
  }
  const mark = bytes.toString('hex', 0, 2);
  if (mark === 'fffe' || mark === 'feff' || bytes.subarray(0, 2).includes(0)) {
    throw new CompileError(unreadableFile({ file }, 'it is saved as UTF-16.'));
  }
  return withoutByteOrderMark(bytes.toString('utf8'));
}

export function systemError(file: string, error: unknown): CompileError {
  const { code = 'an error' } = error as NodeJS.ErrnoException;
  return new CompileError(unreadableFile({ file }, `the system refused with ${code}.`));
}

/** The cache weight of `count` names from a file. In V8, a substring keeps the whole of its text alive. */
export const weightOfNames = (disk: Disk, file: string, count: number): number => 4 * count + disk.sizeOf(file) / 50;
