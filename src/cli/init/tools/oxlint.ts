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

/** A rule has several spellings, which differ before the slash. One that isn't listed may be on by its category. */
function turnOff(config: Setting, rule: string, mayBeOn: boolean): void {
  const bare = (name: string): string => name.slice(name.lastIndexOf('/') + 1);
  const entriesIn = (rules: Setting): Setting[] =>
    rules.keys.filter((key) => bare(key) === bare(rule)).map((key) => rules.at(key));
  if (mayBeOn && entriesIn(config.at('rules')).length === 0) config.at('rules', rule).set('off');
  for (const part of [config, ...config.at('overrides').items]) {
    for (const entry of entriesIn(part.at('rules'))) {
      const [level] = entry.items;
      if (level && level.value !== 'off' && level.value !== 'allow' && level.value !== 0) level.set('off');
    }
  }
}
