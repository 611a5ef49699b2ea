// Biome reads the raw source, where a call looks like a hook and its names look like globals.
import type { Setting } from '../config/setting';
import type { Project, Tool } from '../project';

const PACKAGE = '@biomejs/biome';

const configOf = (project: Project): string | undefined =>
  project.find('biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc');

export const biome: Tool = {
  name: 'Biome',
  isIn: (project) => configOf(project) !== undefined,
  setUp(project) {
    const canIgnore = project.isAtLeast(PACKAGE, 2, 4);
    const isChanged = project.edit(
      configOf(project) ?? '',
      "stop Biome from misreading the macro's calls",
      (config) => {
        const rules = config.at('linter', 'rules', 'correctness');
        const isOn = (rule: Setting): boolean =>
          (levelOf(rule) ?? (hasHookRules(project, config) ? 'on' : 'off')) !== 'off';
        if (config.at('extends').value !== undefined)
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
        if (!isOn(dependencies) || !project.isAtLeast(PACKAGE, 2)) return;
        const reportsUnnecessary = optionOf(dependencies, 'reportUnnecessaryDependencies');
        if (reportsUnnecessary.value !== false) reportsUnnecessary.set(false);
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

/** Whether the rules for hooks are on without being listed. From version 2, they are wherever React is installed. */
function hasHookRules(project: Project, config: Setting): boolean {
  const domain = config.at('linter', 'domains', 'react').value;
  if (domain !== undefined) return domain !== 'none';
  const groups = [config.at('linter', 'rules'), config.at('linter', 'rules', 'correctness')];
  return (
    project.isAtLeast(PACKAGE, 2) &&
    project.dependsOn('react') &&
    config.at('extends').value === undefined &&
    groups.every((group) => group.at('recommended').value !== false && group.at('preset').value !== 'none')
  );
}

const levelOf = (rule: Setting): unknown => (typeof rule.value === 'string' ? rule.value : rule.at('level').value);

/**
 * A rule takes options only in its long form, which needs a level. Both rules for hooks are errors by default.
 *
 *     "warn"   -> { "level": "warn", "options": { ... } }
 */
function optionOf(rule: Setting, name: string): Setting {
  const { value = 'error' } = rule;
  if (typeof value === 'string') rule.set({ level: value });
  return rule.at('options', name);
}
