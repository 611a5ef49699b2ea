import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { displayPath } from '../compiler/paths';
import type { FileChange } from './files';
import { coloured } from './terminal';

const COLOURS = { '+': 'green', '-': 'red', '@': 'cyan' } as const;

/** A unified diff, which `patch -p1` can apply. */
export function diffOf({ file, before, after }: FileChange, context = 4): string {
  const name = displayPath(file);
  const options = { headerOptions: FILE_HEADERS_ONLY, context };
  const patch = createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, options);
  return patch.replace(/^([-+@]).*/gm, (line, mark: keyof typeof COLOURS) => coloured(COLOURS[mark], line));
}
