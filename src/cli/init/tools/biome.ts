// Biome reads the raw source, where a call looks like a hook and its names look like globals.
import type { Setting } from '../config/setting';
import type { Project, Tool } from '../project';

const configOf = (project: Project): string | undefined =>
  project.find('biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc');

export const biome: Tool = {
  name: 'Biome',
  isIn: (project) => configOf(project) !== undefined,
  setUp(project) {
    const canIgnore = project.isAtLeast('@biomejs/biome', 2, 4);
    // Where there is React, Biome turns its rules for hooks on by itself.
    const hasReact = project.dependsOn('react', 'preact');
    const isChanged = project.edit(
      configOf(project) ?? '',
      "stop Biome from misreading the macro's calls",
      (config) => {
        const rules = config.at('linter', 'rules', 'correctness');
        const isOn = (rule: Setting): boolean => (levelOf(rule) ?? (hasReact ? 'on' : 'off')) !== 'off';
        if (config.at('linter', 'enabled').value === false || rules.value === 'off') return;

        const hooks = rules.at('useHookAtTopLevel');
        if (isOn(hooks) && !canIgnore) hooks.set('off');
        else if (isOn(hooks)) {
          const ignore = optionOf(hooks, 'ignore');
          for (const name of ['use', 'useAll'])
            if (!ignore.items.some(({ value }) => value === name)) ignore.add('last', name);
        }

        // It would call a bound name needless in a list of dependencies, and offer to remove it.
        const dependencies = rules.at('useExhaustiveDependencies');
        if (!isOn(dependencies)) return;
        const reportsNeedless = optionOf(dependencies, 'reportUnnecessaryDependencies');
        if (reportsNeedless.value !== false) reportsNeedless.set(false);
      },
    );
    if (!isChanged) return;
    if (!canIgnore)
      project.notes.push(
        "Biome before 2.4 can't tell `use` and `useAll` from hooks, so with `useHookAtTopLevel` off it no longer checks your real hooks.",
      );
    project.notes.push(
      "Biome can't see the names that a bare call binds, so it misses one that a hook's dependencies lack, unless you write `const { a } = use(source, 'a')`.",
    );
  },
};

const levelOf = (rule: Setting): unknown => (typeof rule.value === 'string' ? rule.value : rule.at('level').value);

/** A rule takes options only in its long form, which needs a level. Both of these are errors by default. */
function optionOf(rule: Setting, name: string): Setting {
  const { value = 'error' } = rule;
  if (typeof value === 'string') rule.set({ level: value });
  return rule.at('options', name);
}
