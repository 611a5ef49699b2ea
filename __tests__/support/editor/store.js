const { writeTypedProject } = require('../cli');

const macros = (...names) => `import { ${names.join(', ')} } from 'destructure.macro';`;

/** A small app with path aliases, in which each kind of call is used and nothing is wrong. */
const STORE = {
  'lib/shop.ts': `export interface Options { size: number; compact: boolean }
export class Cart { total = 0 }
export const price = (cart: Cart): number => cart.total;
export const unit = 'cm';
export function discount(): number { return 1; }
`,
  'lib/inch.ts': `export const unit = 'in';
export const inches = 12;
`,
  'lib/index.ts': `${macros('exportAll', 'omit')}
const extras = { vat: 0.2 };
exportAll('./shop', omit('./inch', 'unit'), extras);
`,
  'lib/icons/close.ts': `export const closeIcon = 'x';\n`,
  'lib/theme.ts': `export const theme = { gap: 8, tint: 'é', radius: 2 };
export declare function useRow<T>(): Unread<{ title: string; rank: number; crypto: T; theme: 2 }>;
type Unread<T> = { [K in keyof T as \`\${K & string}\`]: T[K] };
`,
  'globals.d.ts': 'declare const BUILD: string;\n',
  'main.ts': `${macros('use', 'useAll')}
import { theme, useRow } from '@/theme';
import type { Options } from '@/index';
useAll('@/index');

export function run(options: Options): string {
  use(options, 'size as count', 'compact');
  useAll(theme);
  const cart: Cart = new Cart();
  const style = { gap };
  return /* 😀 */ tint.repeat(style.gap + count + price(cart) * vat) + String(compact);
}

export function row(): string {
  useAll(useRow());
  return title;
}
`,
  'forms.ts': `${macros('keysOf', 'omit', 'pick', 'use', 'useAll')}
import type { Options } from './lib/shop';
import { theme } from './lib/theme';
use('./lib/shop', 'price', 'Cart');
useAll('./lib/icons/*.ts');
const box = { gap: 0, depth: 1 };
export function sizes(options: Options): unknown[] {
  const { size } = use(options, 'size');
  const { wide } = use(options, 'size as wide');
  useAll(pick(theme, 'gap'), omit(box, 'gap'));
  return [size, wide, gap, depth, closeIcon, price(new Cart()), keysOf('./lib/inch')];
}

export function rest(): number {
  useAll(omit(theme, 'tint'));
  use('./lib/inch', 'inches');
  return radius + inches;
}
`,
  'plain.ts': `import { Cart, price, vat } from '@/index';
export const due = price(new Cart()) * vat;
`,
  'script.js': `// @ts-check
${macros('useAll')}
useAll('./lib/shop');
export const cost = price(new Cart());
`,
  'draft.ts': 'export {};\n',
};

const OPTIONS = {
  module: 'esnext',
  moduleResolution: 'bundler',
  lib: ['es2020', 'dom'],
  paths: { '@/*': ['./lib/*'] },
  allowJs: true,
  noEmit: true,
  plugins: [{ name: 'destructure.macro/typescript' }],
};

const SCRIPTS = Object.keys(STORE);

/** `typescript` is the folder of one. */
function writeStore(typescript) {
  const exact = Object.entries(STORE).map(([name, text]) => [name, Buffer.from(text)]);
  return writeTypedProject(Object.fromEntries(exact), OPTIONS, typescript);
}

module.exports = { SCRIPTS, macros, writeStore };
