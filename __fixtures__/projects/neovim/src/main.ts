import { useAll } from 'destructure.macro';
import { theme } from './index';

export function padding(): string {
  useAll(theme);
  return tint.repeat(gap);
}
