// Reads JSON files, with parse errors as compile errors.
import { isRecord } from '../../collections';
import { unreadableFile } from '../../diagnostics/catalogue';
import { CompileError } from '../../diagnostics/problem';
import { withoutJsonComments, withoutTrailingCommas } from '../../syntax/text';
import type { Disk } from './disk';
import { readText } from './text';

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
