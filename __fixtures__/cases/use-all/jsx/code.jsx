import { useAll } from 'destructure.macro';

const h = (tag, props, ...children) => (typeof tag === 'string' ? `<${tag}>` : tag({ ...props, children }));
const kit = {
  Model: class {
    id = 7;
  },
  List: { Row: ({ size, children }) => `${size}:${children}` },
  Tick: () => 'tick',
  size: 'large',
  get input() {
    throw new Error('a DOM tag is no reference');
  },
};
useAll(kit);
class User extends Model {}
console.log(<List.Row {...{ size }}><Tick /></List.Row>, <input />, new User().id);
