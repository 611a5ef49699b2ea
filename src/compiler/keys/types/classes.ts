// The keys of a class that is used as a type. TypeScript makes a class declare its fields, so its constructor is seldom
// worth walking:
//   class Editor { menu: Menu; constructor() { this.menu = new Menu(this); } }   -> `menu`, with no look at `Menu`
import type * as t from '@babel/types';
import { flatMap, mapLazily } from '../../collections';
import { isTypeScriptFile } from '../../syntax/file-names';
import { calleeName, isCall, isConstructor, isMember, isStatic, unwrap } from '../../syntax/nodes';
import type { AbstractObject, Site, Value } from '../model/domain';
import { staticKey } from '../model/values';
import { propertyOf, shapeOf, type Shape } from '../shape';
import { writerOf } from '../values/assignments';
import { selvesIn } from '../values/this-fields';

/** `instance` is any instance of the class. */
export function keysOfClass(site: Site<t.Class>, instance: Value): Shape['keys'] {
  const declaresAll = (object: AbstractObject): boolean =>
    object.kind === 'instance' && declaresWhatItWrites(site, object);
  if (!site.node.body.body.some(isConstructor) || !instance.every(declaresAll)) return shapeOf(instance).keys;
  // Leaves out the last walk, which is that of the class's own constructor.
  const { keys } = shapeOf(
    instance.map((object) => ({ ...object, walks: object.walks.slice(0, -1) })),
    undefined,
  );
  return mapLazily(keys, (key, name) => ({ ...key, value: () => propertyOf(instance, name) }));
}

function declaresWhatItWrites({ node, frame }: Site<t.Class>, instance: AbstractObject): boolean {
  // `this.run = this.run.bind(this)` makes a field of a method.
  const isField = (key: string | undefined): boolean =>
    key !== undefined && (instance.layout().keys.get(key)?.[0]?.kind ?? 'method') !== 'method';
  return (
    isTypeScriptFile(frame.script.file) &&
    node.body.body.every((member) => isStatic(member) || keysWrittenIn({ node: member, frame }).every(isField))
  );
}

/** The keys that a method writes to `this`. `undefined` stands for a computed one, or any that `fill(this);` adds. */
function keysWrittenIn(method: Site): (string | undefined)[] {
  const { syntax } = method.frame;
  return flatMap(selvesIn(method), (self) => {
    const parent = syntax.parentOf(self);
    if (isCall(parent) && self.type !== 'Super') {
      const isForEffect = !isMember(unwrap(parent.callee)) && syntax.parentOf(parent)?.type === 'ExpressionStatement';
      const mayWrite = isForEffect || /^(assign|define\w+|set)$/.test(calleeName(parent));
      return mayWrite ? [undefined] : [];
    }
    if (!isMember(parent) || parent.property.type === 'PrivateName') return [];
    return parent.object === self && writerOf(syntax, parent) ? [staticKey(parent)] : [];
  });
}
