import { unreadableFile } from '../diagnostics/catalogue';
import { Refusal } from '../diagnostics/problem';
import type { Disk } from './disk';
import { readText } from './text';

export function jsonAt(disk: Disk, file: string): unknown {
  function read(): unknown {
    const text = readText(disk, file);
    try {
      return JSON.parse(text);
    } catch (error) {
      const { message } = error as Error;
      const position = /position (\d+)/.exec(message)?.[1];
      const line = position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length;
      throw new Refusal(unreadableFile({ file, line }, `${message.replace(/\s+/g, ' ')}.`));
    }
  }
  return disk.remember(`json:${file}`, read, () => disk.sizeOf(file) / 10);
}
