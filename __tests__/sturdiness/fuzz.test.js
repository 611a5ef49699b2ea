const fs = require('node:fs');
const path = require('node:path');
const babel = require('@babel/core');
const fc = require('fast-check');
const { expand } = require('../../dist/core')['compiler/expand'];
const { compile, syntaxOf } = require('../support/compile');
const { failing, working } = require('../support/fixtures');
const { mutationsFrom, number } = require('../support/mutations');
const { writeProject } = require('../support/project');

const MACROS = ['use', 'useAll', 'exportAll', 'keysOf', 'mapOf', 'pick', 'omit', 'entries', 'defaults'];
const runs = Number(process.env.FC_RUNS ?? 600);

const textsOf = ({ dir, files }) =>
  Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(dir, name), 'utf8')]));
const projects = [...working, ...failing].map((fixture) => ({ ...fixture, texts: textsOf(fixture) }));
const donors = projects
  .flatMap(({ texts, subject }) => texts[subject].split('\n'))
  .filter((line) => line.endsWith(';'));

/** Babel's view of a file, as its compile would begin. It throws for a file that isn't valid. */
function programOf(text, name) {
  let program;
  babel.transformSync(text, {
    configFile: false,
    code: false,
    sourceType: name.endsWith('.cjs') ? 'script' : 'module',
    parserOpts: { plugins: syntaxOf(name), allowUndeclaredExports: true },
    plugins: [{ visitor: { Program: (found) => void (program = found) } }],
  });
  return program;
}

function attempt(step) {
  try {
    return { value: step() };
  } catch (error) {
    return { error };
  }
}

function expectOutputOrCodedError(expansion, input, name) {
  const { value: code, error } = attempt(expansion);
  if (error) {
    if (error.name !== 'MacroError') throw error;
    expect(error.message).toMatch(new RegExp(`:\\d+:\\d+ \\[${error.code}\\] `));
    return 'refused';
  }
  // Output that keeps its types keeps an import of the package's own types, which TypeScript erases.
  expect(code.replace(/import type {[^}]*} from/g, '')).not.toMatch(/(from |require\()["']destructure\.macro["']/);
  const { globals } = programOf(code, name).scope;
  expect(MACROS.filter((macro) => macro in globals && !(macro in input.scope.globals))).toEqual([]);
  return 'compiled';
}

test(
  'a mutated fixture gives output that parses and has no macro left, or a coded error',
  () => {
    const outcomes = { compiled: 0, refused: 0 };
    const property = fc.property(number, number, mutationsFrom(donors), (which, target, mutate) => {
      const { texts, files, subject, options } = projects[which % projects.length];
      const changed = target % 4 === 0 ? files[(target >> 2) % files.length] : subject;
      const mutated = { ...texts, [changed]: mutate(texts[changed]) };
      const { value: input } = attempt(() => programOf(mutated[subject], subject));
      fc.pre(input !== undefined);

      const dir = writeProject(mutated);
      function asText() {
        const expanded = expand(mutated[subject], path.join(dir, subject), { options });
        if (expanded?.error()) throw expanded.error();
        return expanded?.code() ?? mutated[subject];
      }
      try {
        const babelOptions = { parserOpts: { plugins: syntaxOf(subject), allowUndeclaredExports: true } };
        const outcome = expectOutputOrCodedError(
          () => compile(dir, subject, { options, adapter: 'plugin', babel: babelOptions }).code,
          input,
          subject,
        );
        expect(expectOutputOrCodedError(asText, input, subject)).toBe(outcome);
        outcomes[outcome] += 1;
      } catch (error) {
        throw new Error(`With ${changed} as:\n${mutated[changed]}`, { cause: error });
      }
    });
    fc.assert(property, { seed: Number(process.env.FC_SEED ?? 2015), numRuns: runs });
    expect(Math.min(outcomes.compiled, outcomes.refused)).toBeGreaterThan(runs / 10);
  },
  runs * 100,
);
