import { overLimit, unreadableFile } from '../diagnostics/catalogue';
import { Refusal } from '../diagnostics/problem';
import type { Disk } from './disk';
import { MOST_BYTES } from './limits';

/** A file's text, without its byte-order mark. */
export function readText(disk: Disk, file: string): string {
  if (disk.sizeOf(file) > MOST_BYTES) throw new Refusal(overLimit({ file }, '64 MB for a source file'));
  let bytes: Buffer;
  try {
    bytes = disk.read(file);
  } catch (error) {
    throw new Refusal(
      unreadableFile({ file }, `the system refused with ${(error as NodeJS.ErrnoException).code ?? 'an error'}.`),
    );
  }
  const mark = bytes.toString('hex', 0, 2);
  if (mark === 'fffe' || mark === 'feff' || bytes.subarray(0, 2).includes(0)) {
    throw new Refusal(unreadableFile({ file }, 'it is saved as UTF-16.'));
  }
  return bytes.toString('utf8').replace(/^\uFEFF/, '');
}
