import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { shown, type Rewritten } from './files';
import { paint } from './terminal';

/** A unified diff, which `patch -p1` can apply. */
export function diffOf({ file, before, after }: Rewritten, context = 4): string {
  const patch = createTwoFilesPatch(`a/${shown(file)}`, `b/${shown(file)}`, before, after, undefined, undefined, {
    headerOptions: FILE_HEADERS_ONLY,
    context,
  });
  return patch.replace(/^[-+@].*/gm, (line) =>
    paint(line.startsWith('+') ? 'green' : line.startsWith('-') ? 'red' : 'cyan', line),
  );
}
