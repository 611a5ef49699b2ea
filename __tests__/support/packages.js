/** The files of an installed package with a build for each condition. Each exports its condition's name alone. */
function conditionalPackage(name, conditions, extension = 'mjs') {
  const nameOf = (condition) => `${condition.replace('-', '')}Build`;
  const build = (condition) =>
    extension === 'mjs' ? `export const ${nameOf(condition)} = 1;` : `exports.${nameOf(condition)} = 1;`;
  const all = [...conditions, 'default'];
  return {
    [`node_modules/${name}/package.json`]: JSON.stringify({
      name,
      exports: Object.fromEntries(all.map((condition) => [condition, `./${condition}.${extension}`])),
    }),
    ...Object.fromEntries(all.map((condition) => [`node_modules/${name}/${condition}.${extension}`, build(condition)])),
  };
}

/** A module that prints what the macro finds in each specifier, and then what the host really loads from it. */
const comparing = (specifiers) => `
  ${specifiers.map((specifier, index) => `import * as m${index} from '${specifier}';`).join('\n')}
  export const found = [${specifiers.map((specifier) => `keysOf('${specifier}')`)}].join(' ');
  export const loaded = [${specifiers.map((_, index) => `m${index}`)}]
    .map((m) => Object.keys(m).filter((key) => key !== 'default').sort()).join(' ');
  console.log(found + ' | ' + loaded);`;

module.exports = { comparing, conditionalPackage };
