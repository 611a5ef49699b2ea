import { useAll } from 'destructure.macro';

export function render(props) {
  useAll(props);
  return title;
}
