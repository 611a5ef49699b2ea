import { use } from 'destructure.macro';
import { exactly } from './exactly';

declare const point: { x: number; y: string; label?: string; 'max-age': Date; 'such as this': boolean; 404: null };

{
  const { x, height, label } = use(point, 'x', 'y as height', 'label');
  exactly<number>()(x);
  exactly<string>()(height);
  exactly<string | undefined>()(label);
}
{
  const { maxAge, odd, missing } = use(point, 'max-age as maxAge', 'such as this as odd', '404 as missing');
  exactly<Date>()(maxAge);
  exactly<boolean>()(odd);
  exactly<null>()(missing);
}

// @ts-expect-error: no such key
use(point, 'nope');
// @ts-expect-error: no such key before the rename
use(point, 'x', 'nope as x2');
// @ts-expect-error: no names
use(point);
// @ts-expect-error: not listed
use(point, 'x').y;
// @ts-expect-error: renamed away
use(point, 'x as left').x;
// @ts-expect-error: nothing to read from
use(null, 'x');

// Unions follow plain destructuring: only the keys of every member.
declare const shape: { kind: 'circle'; radius: number } | { kind: 'square'; side: number };
exactly<'circle' | 'square'>()(use(shape, 'kind').kind);
// @ts-expect-error: only one member has it
use(shape, 'radius');

declare const counts: Record<string, number>;
exactly<number>()(use(counts, 'any-key as count').count);

declare const pair: [number, string];
exactly<string>()(use(pair, '1 as second').second);

declare const untyped: any;
exactly<any>()(use(untyped, 'a', 'b as c').c);

exactly<any>()(use('./module.js', 'a as b').b);
// @ts-expect-error: not listed
use('./module.js', 'a').b;

declare const settings: Map<string, number>;
exactly<number | undefined>()(use(settings, 'size').size);
declare const sides: ReadonlyMap<'left' | 'right', string>;
exactly<string | undefined>()(use(sides, 'left as start').start);
// @ts-expect-error: not a key of this Map
use(sides, 'top');

declare const tags: { doctype: number; __getattr__(name: string): string };
{
  const { doctype, bold } = use(tags, 'doctype', 'b as bold');
  exactly<number>()(doctype);
  exactly<string>()(bold);
}

export function generic<T extends { id: number }>(row: T): [number, number, T['id']] {
  const { id, key } = use(row, 'id', 'id as key');
  // @ts-expect-error: not in the constraint
  use(row, 'nope');
  // @ts-expect-error: a number
  id.length;
  return [id, key, id];
}

export class Box {
  width = 1;
  area(): number {
    const { width, side } = use(this, 'width', 'width as side');
    // @ts-expect-error: no such member
    use(this, 'nope');
    return width * side;
  }
}

export function genericMap<V>(values: Map<string, V>): V | undefined {
  return use(values, 'a as b').b;
}
