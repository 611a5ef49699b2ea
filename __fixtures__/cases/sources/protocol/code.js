import { keysOf, useAll } from 'destructure.macro';

const units = {
  __all__: ['cm', 'inch'],
  __getattr__: (name) => `one ${name}`,
  __dir__: () => ['inch', 'cm'],
  cm: 'a centimetre',
};
useAll(units);
console.log(cm, inch, keysOf(units).join());
