// A small syntax tree for the code that the macros write. babel/ prints it as Babel nodes, and text/ as text.
import type * as t from '@babel/types';

/** A piece of the user's own code, moved but not changed. */
export interface Kept {
  kind: 'kept';
  node: t.Node;
}

export interface Name {
  kind: 'name';
  name: string;
  /** The user's code that it stands for. */
  origin?: t.Node | undefined;
}

export interface Entry {
  key: string;
  value: Expression;
}

export type Expression =
  | Kept
  | Name
  | { kind: 'string'; value: string }
  /** With `areNames`, TypeScript output types the strings as their union and not as `string`. */
  | { kind: 'array'; elements: Expression[]; areNames?: boolean }
  | { kind: 'sequence'; expressions: Expression[] }
  | { kind: 'this' }
  | { kind: 'unary'; operator: '!' | 'void'; value: Expression }
  | { kind: 'object'; properties: Entry[] }
  | { kind: 'member'; object: Expression; key: string; isOptional?: boolean }
  | { kind: 'operation'; operator: '&&' | 'in'; left: Expression; right: Expression }
  | { kind: 'conditional'; test: Expression; consequent: Expression; alternate: Expression }
  | { kind: 'arrow'; parameters: string[]; body: Expression }
  | { kind: 'call'; callee: Expression; arguments: Expression[] }
  | { kind: 'map'; callee: Expression; entries: Entry[] };

/** `origin` is the user's code that a generated piece stands for, in source maps. */
export interface Property {
  key: string;
  target: Kept | Name;
  origin: t.Node;
}

export interface Declarator {
  target: Kept | Name | { kind: 'pattern'; properties: Property[] };
  value: Expression;
}

/** `from as to`, in an import or an export. */
export interface Specifier {
  from: string;
  to: string;
  origin: t.Node;
}

/** A `const` declares no type, so TypeScript output adds an alias for one that holds a class or an enum. */
export interface TypeAlias {
  name: string;
  of: 'class' | 'enum';
}

export interface Request {
  specifier: string;
  isJson: boolean;
  node?: t.Node;
}

export type Statement = {
  origin: t.Node;
  /** The reason for a `@ts-ignore` above the statement, in TypeScript output. */
  unchecked?: string | undefined;
} & (
  | { kind: 'const'; declarator: Declarator; aliases?: () => TypeAlias[] }
  | { kind: 'evaluate'; value: Expression }
  | { kind: 'import'; source: Request; names: Specifier[]; typeOnly: boolean }
  | { kind: 'import-namespace'; source: Request; local: string }
  | { kind: 'export'; source: Request | undefined; names: Specifier[]; typeOnly: boolean }
);

export type Edit =
  /** The statements follow `node` if `keep` is set, and otherwise replace it. */
  | { kind: 'statement'; node: t.Node; keep: boolean; statements: Statement[] }
  | { kind: 'declarator'; node: t.Node; declarators: Declarator[] }
  | { kind: 'expression'; node: t.Node; value: Expression }
  /** Removes a specifier or a declarator from a statement that keeps others. */
  | { kind: 'removal'; node: t.Node };

export const kept = (node: t.Node): Kept => ({ kind: 'kept', node });
export const named = (name: string, origin?: t.Node): Name => ({ kind: 'name', name, origin });
export const string = (value: string): Expression => ({ kind: 'string', value });
export const member = (object: Expression, key: string): Expression => ({ kind: 'member', object, key });
export const call = (callee: Expression, ...args: Expression[]): Expression => ({
  kind: 'call',
  callee,
  arguments: args,
});
export const pairsOf = (entries: Entry[]): Expression => ({
  kind: 'array',
  elements: entries.map(({ key, value }) => ({ kind: 'array', elements: [string(key), value] })),
});
export const voided = (node: t.Node): Expression => ({ kind: 'unary', operator: 'void', value: kept(node) });
export const evaluated = (value: Expression, origin: t.Node): Statement => ({ kind: 'evaluate', value, origin });
export function importOf(source: Request, names: Specifier[], origin: t.Node): Statement {
  return { kind: 'import', source, names, typeOnly: false, origin };
}
