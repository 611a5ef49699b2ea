const fc = require('fast-check');

/** What a method can do with `this`, given another method and a key. */
const STEPS = [
  (method) => `this.${method}();`,
  (method) => `this.${method}().${method}();`,
  (method) => `visit(this).${method}();`,
  (method) => `const self = this; self.${method}();`,
  (method) => `const box = { owner: this }; box.owner.${method}();`,
  (_, key) => `this.${key} = 1;`,
  (_, key) => `define(this, '${key}');`,
  (_, key) => `Object.assign(this, { ${key}: 1 });`,
];

const HELPERS = `
  function visit(object) { object.visited = true; return object; }
  function define(object, key) { object[key] = 1; }`;

function classOf(size) {
  const step = fc.tuple(fc.constantFrom(...STEPS), fc.nat(size - 1), fc.nat(2 * size));
  return fc.array(fc.array(step, { minLength: 1, maxLength: 4 }), { minLength: size, maxLength: size });
}

function printClass(methods) {
  const printed = methods.map((steps, index) => {
    const body = steps.map(([print, method, key]) => `{ ${print(`m${method}`, `k${key}`)} }`).join(' ');
    return `m${index}() { if (isNew(${index})) { ${body} } return this; }`;
  });
  return `${HELPERS}\nclass Web {\nconstructor() { this.m0(); }\n${printed.join('\n')}\n}`;
}

/** Classes whose methods call each other and hand `this` on. A run ends if `isNew` is true just once for each method. */
const classes = fc.integer({ min: 2, max: 60 }).chain(classOf).map(printClass);

module.exports = { classes };
