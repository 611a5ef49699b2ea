import { use } from 'destructure.macro';

const steps = [];
function open() {
  steps.push('open');
  return {
    get first() {
      return steps.push('first');
    },
    get second() {
      return steps.push('second');
    },
  };
}
{
  use(open(), 'second', 'first');
  console.log(steps.join(), first, second);
}
console.log(typeof first);
