import { useAll } from 'destructure.macro';
import { exactly } from './exactly';

declare const theme: { gap: number; tint?: string };
declare const icons: { star: () => string };

{
  const { gap, tint, star } = useAll(theme, icons, { extra: true });
  exactly<number>()(gap);
  exactly<string | undefined>()(tint);
  exactly<() => string>()(star);
}

// @ts-expect-error: no source offers it
useAll(theme, icons).nope;
// @ts-expect-error: no sources
useAll();
// @ts-expect-error: not a source
useAll(1);

// A clash that nothing refers to is harmless.
declare const cm: { unit: 'cm'; toCm: number };
declare const inch: { unit: 'inch'; toInch: string };
exactly<number>()(useAll(cm, inch).toCm);
exactly<string>()(useAll(cm, theme, inch).toInch);

declare const shape: { kind: 'circle'; radius: number } | { kind: 'square'; side: number };
exactly<'circle' | 'square'>()(useAll(shape, theme).kind);

exactly<any>()(useAll('./module.js', theme).anything);
exactly<number>()(useAll('./module.js', theme).gap);

declare const untyped: any;
exactly<any>()(useAll(untyped).anything);
exactly<any>()(useAll(theme, untyped).anything);

declare const sides: Map<'left' | 'right', string>;
exactly<string>()(useAll(sides).left);

declare const tags: { doctype: number; __getattr__(name: string): string };
exactly<number>()(useAll(tags).doctype);
exactly<string>()(useAll(tags).em);

export function generic<T extends { id: number }>(row: T): number {
  const { id } = useAll(row);
  const { id: again, gap } = useAll(row, theme);
  const { id: last } = useAll(theme, row);
  // @ts-expect-error: not in the constraint
  useAll(row).nope;
  return id + again + gap + last;
}

export class Box {
  width = 1;
  padded(): number {
    const { width, gap } = useAll(this, theme);
    return width + gap;
  }
}
