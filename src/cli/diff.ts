import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { displayPath } from '../compiler/paths';
import { type FileChange } from './files';
import { coloured } from './terminal';

/** A unified diff, which `patch -p1` can apply. */
export function diffOf({ file, before, after }: FileChange, context = 4): string {
  const name = displayPath(file);
  const options = { headerOptions: FILE_HEADERS_ONLY, context };
  const patch = createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, options);
  return patch.replace(/^[-+@].*/gm, (line) =>
    coloured(line.startsWith('+') ? 'green' : line.startsWith('-') ? 'red' : 'cyan', line),
  );
}
