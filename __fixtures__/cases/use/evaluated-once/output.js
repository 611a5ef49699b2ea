const steps = [];
function open() {
  steps.push('open');
  return {
    get first() {
      return steps.push('first');
    },
    get second() {
      return steps.push('second');
    }
  };
}
{
  const {
    second,
    first
  } = open();
  console.log(steps.join(), first, second);
}
console.log(typeof first);