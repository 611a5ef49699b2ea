import { useAll } from 'destructure.macro';
import { imported } from './title.js';

const enclosing = 'enclosing';
function report(argument) {
  useAll({ imported: 0, enclosing: 0, argument: 0, below: 0, hoisted: 0, item: 'star' });
  const below = 'below';
  console.log(imported, enclosing, argument, below, hoisted());
  console.log(['own'].map((item) => item).join(), item);
  function hoisted() {
    return 'hoisted';
  }
}
report('argument');
