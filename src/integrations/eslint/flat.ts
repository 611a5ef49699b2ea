import type { Rule, SourceCode } from 'eslint';
import { memo } from '../../collections';
import type { Plan } from '../../plan/plan';
import { settings } from './cache-key';
import { nodeFinder } from './nodes';
import { planOf } from './plan';
import { showNames } from './scopes';

const plans = new WeakMap<SourceCode, Plan | undefined>();

/** Every rule is created before any runs, so they all see the scopes as this leaves them, whatever the parser. */
function prepare({ sourceCode, filename }: Rule.RuleContext): Plan | undefined {
  return memo(plans, sourceCode, () => {
    const plan = 'scopeManager' in sourceCode ? planOf(sourceCode.text, filename) : undefined;
    if (plan) showNames(plan, sourceCode.scopeManager, nodeFinder(sourceCode.ast));
    return plan;
  });
}

function rule(description: string, report: (plan: Plan, context: Rule.RuleContext) => void): Rule.RuleModule {
  return {
    meta: { type: 'problem', docs: { description }, schema: [] },
    create(context) {
      const plan = prepare(context);
      if (plan) report(plan, context);
      return {};
    },
  };
}

const START = { line: 1, column: 0 };

const definitions = {
  'valid-calls': rule(
    "Show other rules the names that the macros bind, and report the macros' errors",
    (plan, context) => {
      for (const { code, message, range } of plan.diagnostics)
        context.report({ loc: range ?? START, message: `[${code}] ${message.replace('\n', ' ')}` });
    },
  ),
  'no-shadowed-key': rule("Warn when a star's key loses to a declaration in an outer scope", (plan, context) => {
    for (const { node, name, source, line } of plan.shadowed()) {
      const message = `\`${name}\` is the one declared on line ${line ?? '?'}, not the key of ${source}. Say which with use(${source}, '${name}') or omit(${source}, '${name}').`;
      context.report({ loc: node.loc ?? START, message });
    }
  }),
};

const name = 'destructure.macro';
const plugins: Record<string, object> = { destructure: { meta: { name }, rules: definitions } };
const rules: Record<string, 'error' | 'warn'> = {
  'destructure/valid-calls': 'error',
  'destructure/no-shadowed-key': 'warn',
};

export = { name, plugins, rules, settings };
