// A place in a config, such as `compilerOptions.plugins`, which may not exist yet.
import * as t from '@babel/types';
import { UnknownShape, type Document } from './document';
import { insert, itemsOf } from './lists';
import { keyOf, print, valueOf, type Value } from './values';
import { follow } from './variables';

export class Setting {
  constructor(
    readonly document: Document,
    private readonly parent?: Setting,
    private readonly key: string | number = '',
  ) {}

  at(...keys: (string | number)[]): Setting {
    return keys.reduce<Setting>((parent, key) => new Setting(this.document, parent, key), this);
  }

  get isSet(): boolean {
    return this.node !== undefined;
  }

  /** `undefined` if nothing is set. An object is returned as `Code`: use `at` to look inside. */
  get value(): Value | undefined {
    const { node } = this;
    return node && valueOf(this.document, node);
  }

  /** An object's keys. */
  get keys(): string[] {
    const { node } = this;
    return t.isObjectExpression(node) ? node.properties.flatMap((property) => keyOf(property) ?? []) : [];
  }

  /** Whether the value may have more keys than `keys` lists, as through a spread or a call. */
  get isComputed(): boolean {
    const { node } = this;
    return t.isObjectExpression(node) ? node.properties.some((each) => t.isSpreadElement(each)) : node !== undefined;
  }

  /** An array's items, or else the setting itself, as for a config that may also be a list of configs. */
  get items(): Setting[] {
    const { node } = this;
    if (!node) return [];
    return t.isArrayExpression(node) ? node.elements.map((_, index) => this.at(index)) : [this];
  }

  /** Creates any missing objects on the way: `at('a', 'b').set(1)` turns `{}` into `{ a: { b: 1 } }`. */
  set(value: Value): void {
    const { document, parent, key, valueNode } = this;
    if (valueNode) {
      const isShorthand = t.isObjectProperty(this.member, { shorthand: true });
      const text = print(value, document.style, document.indentFor(valueNode));
      document.replace(valueNode, isShorthand ? `${key}: ${text}` : text);
      return;
    }
    if (!parent || typeof key === 'number') throw new UnknownShape();
    const owner = parent.node;
    if (!owner) parent.set({ [key]: value });
    // A spread may bring the same key, which a new one would replace.
    else if (!t.isObjectExpression(owner) || parent.isComputed) throw new UnknownShape();
    else insert(document, owner, 'last', value, key);
  }

  /** Adds to a list. A lone string becomes a list first: `extends: 'a'` -> `extends: ['a', item]`. */
  add(place: 'first' | 'last', item: Value): void {
    const { node } = this;
    if (t.isArrayExpression(node)) insert(this.document, node, place, item);
    else if (!node) this.set([item]);
    else if (t.isStringLiteral(node)) this.set(place === 'first' ? [item, node.value] : [node.value, item]);
    else throw new UnknownShape();
  }

  /** The property or the element that holds the value. */
  private get member(): t.Node | undefined {
    const owner = this.parent?.node;
    if (t.isObjectExpression(owner)) return owner.properties.findLast((property) => keyOf(property) === this.key);
    return t.isArrayExpression(owner) && typeof this.key === 'number' ? itemsOf(owner)[this.key] : undefined;
  }

  /** The value as it is written here, which may be the name of a variable. */
  private get valueNode(): t.Node | undefined {
    if (!this.parent) return this.document.root;
    const { member } = this;
    if (t.isObjectMethod(member)) throw new UnknownShape();
    return t.isObjectProperty(member) ? member.value : member;
  }

  /** The value, after following variables. */
  private get node(): t.Node | undefined {
    const { valueNode } = this;
    return valueNode && follow(this.document, valueNode, !this.parent);
  }
}
