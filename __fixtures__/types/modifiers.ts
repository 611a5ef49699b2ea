import { defaults, entries, exportAll, keysOf, mapOf, omit, pick, use, useAll, type Options } from 'destructure.macro';
import { exactly } from './exactly';

declare const point: { x: number; y: string; z?: boolean };

exactly<string>()(useAll(pick(point, 'y as height')).height);
exactly<boolean | undefined>()(useAll(omit(point, 'x')).z);
exactly<number>()(use(omit(pick(point, 'x as left', 'y'), 'y'), 'left as start').start);
exactly<string>()(useAll(pick(omit(point, 'x'), 'y')).y);
exactly<any>()(useAll(omit('./module.js', 'a')).b);
exactly<any>()(useAll(pick('./module.js', 'a as b')).b);

// @ts-expect-error: no such key
pick(point, 'nope');
// @ts-expect-error: no such key
omit(point, 'nope');
// @ts-expect-error: omit does not rename
omit(point, 'x as left');
// @ts-expect-error: left out
use(omit(point, 'x'), 'x');
// @ts-expect-error: not picked
useAll(pick(point, 'x')).y;

declare const indexed: { known: 1; other: 2; [key: string]: number };
exactly<1>()(useAll(omit(indexed, 'other')).known);

declare const untyped: any;
exactly<any>()(useAll(omit(untyped, 'a')).b);
exactly<any>()(useAll(pick(untyped, 'a')).a);

declare const sides: Map<'left' | 'right', string>;
exactly<string>()(useAll(omit(sides, 'left')).right);
exactly<string | undefined>()(useAll(pick(sides, 'left')).left);

export function generic<T extends { id: number; secret: string }>(row: T): number {
  const { key } = useAll(pick(row, 'id as key'));
  const { id } = useAll(omit(row, 'secret'));
  return key + id;
}

exactly<('x' | 'y' | 'z')[]>()(keysOf(point));
exactly<('y' | 'z')[]>()(keysOf(omit(point, 'x')));
exactly<('left' | 'right')[]>()(keysOf(sides));
exactly<'a'[]>()(keysOf({ a: 1, __all__: ['a'] }));
exactly<string[]>()(keysOf({ a: 1, __dir__: () => ['b'] }));
exactly<string[]>()(keysOf('./module.js'));

exportAll('./module.js', point, pick(point, 'x'));
// @ts-expect-error: no sources
exportAll();

export const options: Options = { ambiguous: 'omit', alias: { '@': './src' }, conditions: ['browser'] };
// @ts-expect-error: not one of the two choices
export const wrong: Options = { ambiguous: 'first' };

exactly<Map<string, number | string>>()(mapOf({ a: 1 }, { b: 'text' }));
exactly<number | null>()(use(entries({ get: (name: string) => (name ? 1 : null) }), 'page').page);
exactly<any>()(useAll(defaults('./icons/*.js', '!./icons/old.js')).Star);
exactly<string[]>()(keysOf('./parts/*.js', '!./parts/index.js'));
// @ts-expect-error: nothing to read with
entries(point);
