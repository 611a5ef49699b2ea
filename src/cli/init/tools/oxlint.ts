// oxlint reads the raw source, and its rules have no option for a call that only looks like a hook.
import type { Setting } from '../config/setting';
import { scriptsNamed, type Project, type Tool } from '../project';

const configOf = (project: Project): string | undefined =>
  project.find('.oxlintrc.json', '.oxlintrc.jsonc', ...scriptsNamed('oxlint.config'));

export const oxlint: Tool = {
  name: 'oxlint',
  isIn: (project) => configOf(project) !== undefined,
  setUp(project) {
    const isTyped = project.find('tsconfig.json') !== undefined;
    const isChanged = project.edit(
      configOf(project) ?? '',
      "turn off the rules that misread the macro's calls",
      (config) => {
        const hasReact = config.at('plugins').items.some(({ value }) => value === 'react' || value === 'react-hooks');
        const mayInherit = config.at('extends').value !== undefined;
        turnOff(config, 'react/rules-of-hooks', hasReact || mayInherit || config.keys.length === 0);
        // In TypeScript the checker reports an undefined name. In JavaScript nothing else would.
        if (!isTyped) return;
        turnOff(config, 'react/jsx-no-undef', hasReact);
        turnOff(config, 'no-undef', false);
      },
    );
    if (isChanged)
      project.notes.push(
        "oxlint can't tell `use` and `useAll` from hooks, so with `rules-of-hooks` off it no longer checks your real hooks. ESLint can do both, with destructure.macro/eslint.",
        `oxlint can't see the names that a bare call binds. ${isTyped ? '`exhaustive-deps` misjudges' : '`no-undef`, `jsx-no-undef` and `exhaustive-deps` misjudge'} them, unless you write \`const { a } = use(source, 'a')\`.`,
      );
  },
};

/**
 * Turns a rule off under any plugin prefix, in overrides too. `mayBeOn` is for an unlisted rule that its category may
 * turn on.
 *
 *     "react-hooks/rules-of-hooks": ["error"]   -> "react-hooks/rules-of-hooks": ["off"]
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
