// The linters with no adapter. They read the raw source, where a call looks like a hook and its names like globals.
import { importFrom, uses } from '../config/script';
import type { Setting } from '../config/setting';
import { Code } from '../config/values';
import { scriptsNamed, type Project, type Tool } from '../project';

/** A linter that is detected by its config, which is the first of `files` that exists. */
function linter(name: string, files: string[], setUp: (project: Project, file: string) => void): Tool {
  return {
    name,
    isIn: (project) => project.find(...files) !== undefined,
    setUp(project) {
      setUp(project, project.find(...files) ?? '');
    },
  };
}

export const biome = linter('Biome', ['biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc'], setUpBiome);
export const oxlint = linter(
  'oxlint',
  ['.oxlintrc.json', '.oxlintrc.jsonc', ...scriptsNamed('oxlint.config')],
  setUpOxlint,
);

const BIOME = '@biomejs/biome';

function setUpBiome(project: Project, file: string): void {
  const canIgnore = project.isAtLeast(BIOME, 2, 4);
  const isChanged = project.edit(file, "stop Biome from misreading the macro's calls", (config) => {
    const rules = config.at('linter', 'rules', 'correctness');
    function isOn(rule: Setting): boolean {
      const level = typeof rule.value === 'string' ? rule.value : rule.at('level').value;
      return level == null ? hasHookRules(project, config) : level !== 'off';
    }
    if (config.at('extends').isSet)
      project.notes.push(
        "Biome's rules for hooks take `use` for one. If the config that yours extends turns them on, run init beside it too.",
      );
    if (config.at('linter', 'enabled').value === false || rules.value === 'off') return;

    const hooks = rules.at('useHookAtTopLevel');
    if (isOn(hooks) && !canIgnore) hooks.set('off');
    else if (isOn(hooks)) {
      const ignore = optionOf(hooks, 'ignore');
      for (const name of ['use', 'useAll'])
        if (!ignore.items.some(({ value }) => value === name)) ignore.add('last', name);
    }

    // This rule would report a bound name as an unnecessary dependency, and offer to remove it.
    const dependencies = rules.at('useExhaustiveDependencies');
    if (!isOn(dependencies) || !project.isAtLeast(BIOME, 2)) return;
    const reportsUnnecessary = optionOf(dependencies, 'reportUnnecessaryDependencies');
    if (reportsUnnecessary.value !== false) reportsUnnecessary.set(false);
  });
  if (!isChanged) return;
  if (!canIgnore)
    project.notes.push(
      "Biome before 2.4 can't tell `use` and `useAll` from hooks, so with `useHookAtTopLevel` off it no longer checks your real hooks.",
    );
  project.notes.push(
    "Biome can't see the names that a bare call binds, so it misses one that a hook's dependencies lack, unless you write `const { a } = use(source, 'a')`.",
  );
}

/** Whether the rules for hooks are on without being listed. From version 2, they are wherever React is installed. */
function hasHookRules(project: Project, config: Setting): boolean {
  const domain = config.at('linter', 'domains', 'react').value;
  if (domain !== undefined) return domain !== 'none';
  const groups = [config.at('linter', 'rules'), config.at('linter', 'rules', 'correctness')];
  return (
    project.isAtLeast(BIOME, 2) &&
    project.dependsOn('react') &&
    !config.at('extends').isSet &&
    groups.every((group) => group.at('recommended').value !== false && group.at('preset').value !== 'none')
  );
}

/**
 * A rule takes options only in its long form, which needs a level. Both rules for hooks are errors by default.
 *   "warn"   -> { "level": "warn", "options": { ... } }
 */
function optionOf(rule: Setting, name: string): Setting {
  const { value = 'error' } = rule;
  if (typeof value === 'string') rule.set({ level: value });
  return rule.at('options', name);
}

/** oxlint's rules have no option for a call that only looks like a hook. */
function setUpOxlint(project: Project, file: string): void {
  const isTyped = project.find('tsconfig.json') !== undefined;
  const isChanged = project.edit(file, "turn off the rules that misread the macro's calls", (config) => {
    const hasReact = config.at('plugins').items.some(({ value }) => value === 'react' || value === 'react-hooks');
    const mayInherit = config.at('extends').isSet;
    turnOff(config, 'react/rules-of-hooks', hasReact || mayInherit || config.keys.length === 0);
    // In TypeScript the checker reports an undefined name. In JavaScript nothing else would.
    if (!isTyped) return;
    turnOff(config, 'react/jsx-no-undef', hasReact);
    turnOff(config, 'no-undef', false);
  });
  if (isChanged)
    project.notes.push(
      "oxlint can't tell `use` and `useAll` from hooks, so with `rules-of-hooks` off it no longer checks your real hooks. ESLint can do both, with destructure.macro/eslint.",
      `oxlint can't see the names that a bare call binds. ${isTyped ? '`exhaustive-deps` misjudges' : '`no-undef`, `jsx-no-undef` and `exhaustive-deps` misjudge'} them, unless you write \`const { a } = use(source, 'a')\`.`,
    );
}

/**
 * Turns a rule off under any plugin prefix, in overrides too. `mayBeOn` is for an unlisted rule that its category may
 * turn on.
 *   "react-hooks/rules-of-hooks": ["error"]   -> "react-hooks/rules-of-hooks": ["off"]
 */
function turnOff(config: Setting, rule: string, mayBeOn: boolean): void {
  const withoutPlugin = (name: string): string => name.slice(name.lastIndexOf('/') + 1);
  const entriesIn = (rules: Setting): Setting[] =>
    rules.keys.filter((key) => withoutPlugin(key) === withoutPlugin(rule)).map((key) => rules.at(key));
  if (mayBeOn && entriesIn(config.at('rules')).length === 0) config.at('rules', rule).set('off');
  for (const part of [config, ...config.at('overrides').items]) {
    for (const entry of entriesIn(part.at('rules'))) {
      const [level] = entry.items;
      if (level && level.value !== 'off' && level.value !== 'allow' && level.value !== 0) level.set('off');
    }
  }
}

const API = 'destructure.macro/expand';

/** knip's config gets `compilers` that call `destructure.macro/expand`. */
export const knip: Tool = {
  name: 'knip',
  isIn: (project) => project.dependsOn('knip'),
  setUp(project) {
    const script = project.find(...scriptsNamed('knip.config'), ...scriptsNamed('knip'));
    const json = project.find('knip.json', 'knip.jsonc', '.knip.json', '.knip.jsonc');
    if (json ?? project.manifest.at('knip').isSet) {
      project.tasks.push(
        `knip takes a compiler only from a config in code. Move its settings from ${json ?? 'package.json'} to knip.config.js, and run this again.`,
      );
      return;
    }
    const isModule = project.manifest.at('type').value === 'module';
    const file =
      script ?? project.create('knip.config.js', `${isModule ? 'export default' : 'module.exports ='} {};\n`);
    project.edit(file, "show knip the macro's imports", (config) => {
      if (uses(config.document, API)) return;
      const expand = importFrom(config.document, API, '{ expand }');
      const parameters = file.endsWith('ts') ? 'text: string, file: string' : 'text, file';
      for (const extension of ['js', 'jsx', 'ts', 'tsx']) {
        const compiler = config.at('compilers', extension);
        if (!compiler.isSet) compiler.set(new Code(`(${parameters}) => ${expand}(text, file).code`));
      }
    });
  },
};
