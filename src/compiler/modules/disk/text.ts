// Reads a source file as text or as JSON, with failures as compile errors.
import { isRecord } from '../../collections';
import { unreadableFile } from '../../diagnostics/catalogue';
import { CompileError } from '../../diagnostics/problem';
import { withoutByteOrderMark, withoutJsonComments, withoutTrailingCommas } from '../../syntax/text';
import { checkSize } from '../limits';
import type { Disk } from './disk';

/** A file's text, without its byte-order mark. */
export function readText(disk: Disk, file: string): string {
  checkSize(disk.sizeOf(file), file);
  if (disk.kindOf(file) === 'missing')
    throw new CompileError(unreadableFile({ file }, 'it is gone, or is a link that leads to no file.'));
  let text: string;
  try {
    text = disk.read(file);
  } catch (error) {
    throw systemError(file, error);
  }
  // Read as UTF-8, the byte-order mark of UTF-16 is two invalid bytes, and without one the first character has a zero.
  if (text.startsWith('\uFFFD\uFFFD') || text.slice(0, 2).includes('\0')) {
    throw new CompileError(unreadableFile({ file }, 'it is saved as UTF-16.'));
  }
  return withoutByteOrderMark(text);
}

export function systemError(file: string, error: unknown): CompileError {
  const { code = 'an error' } = error as NodeJS.ErrnoException;
  return new CompileError(unreadableFile({ file }, `the system refused with ${code}.`));
}

/** The cache weight of `count` names from a file. In V8, a substring keeps the whole of its text alive. */
export const weightOfNames = (disk: Disk, file: string, count: number): number => 4 * count + disk.sizeOf(file) / 50;

export function jsonAt(disk: Disk, file: string): unknown {
  return disk.remember(
    `json:${file}`,
    () => parseJson(readText(disk, file), file),
    () => disk.sizeOf(file) / 10,
  );
}

export function manifestAt(disk: Disk, file: string): Record<string, unknown> {
  const manifest = jsonAt(disk, file);
  if (!isRecord(manifest)) throw new CompileError(unreadableFile({ file }, 'it holds no object.'));
  return manifest;
}

/** For a tsconfig, which may be empty and may have comments and trailing commas. */
export function looseJsonAt(disk: Disk, file: string): unknown {
  const text = withoutTrailingCommas(withoutJsonComments(readText(disk, file)));
  return parseJson(text.trim() === '' ? '{}' : text, file);
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length;
    throw new CompileError(unreadableFile({ file, line }, `${message.replace(/\s+/g, ' ')}.`));
  }
}
