// `destructure.macro/eslint`: the flat config, with its plugin and rules.
import type { Rule, SourceCode } from 'eslint';
import { memo } from '../../compiler/collections';
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic';
import type { WarningCode } from '../../compiler/diagnostics/problem';
import type { Plan } from '../../compiler/plan/plan';
import { patchExportMaps, recheckBarrels } from './export-maps';
import { nodeFinder } from './node-finder';
import { messageOf, planOf } from './plan';
import { addSteps, propertyReadsOf } from './property-reads';
import { patchResultCaches, settings } from './result-cache';
import { declareNames } from './scopes';
import { redirectTypes, type Services } from './typed/services';

const plans = new WeakMap<SourceCode, Plan | undefined>();

/**
 * Plans a file, and updates its scopes and types. ESLint creates every rule before it runs any, so all rules see the
 * update, whatever the parser.
 */
function prepare({ sourceCode, filename }: Rule.RuleContext): Plan | undefined {
  return memo(plans, sourceCode, () => {
    recheckBarrels();
    const plan = 'scopeManager' in sourceCode ? planOf(sourceCode.text, filename) : undefined;
    if (plan) {
      const nodeAt = nodeFinder(sourceCode.ast);
      declareNames(plan, sourceCode.scopeManager, nodeAt);
      addSteps(sourceCode, propertyReadsOf(plan, nodeAt));
    }
    redirectTypes(sourceCode.parserServices as Services, sourceCode.ast);
    return plan;
  });
}

const START = { line: 1, column: 0 };

function rule(description: string, select: (plan: Plan) => Diagnostic[]): Rule.RuleModule {
  return {
    meta: { type: 'problem', docs: { description }, schema: [] },
    create(context) {
      const plan = prepare(context);
      if (!plan) return {};
      for (const diagnostic of select(plan))
        context.report({ loc: diagnostic.range ?? START, message: messageOf(diagnostic) });
      return {};
    },
  };
}

const warningRule = (wanted: WarningCode, description: string): Rule.RuleModule =>
  rule(description, ({ warnings }) => warnings.filter(({ code }) => code === wanted));

const definitions = {
  'valid-calls': rule(
    "Show other rules the names that the macros bind, and report the macros' errors",
    ({ errors }) => errors,
  ),
  'no-shadowed-key': warningRule(
    'shadowed-key',
    'Warn when a key of a useAll source loses to a declaration in an outer scope',
  ),
  'no-doubtful-name': warningRule(
    'doubtful-name',
    "Warn when a name that useAll doesn't bind may be a key of its source",
  ),
  'no-empty-source': warningRule('empty-source', 'Warn when a source is a module with no named export'),
};

const name = 'destructure.macro';
const plugin = {
  meta: { name },
  // ESLint reads this after it and the other plugins are loaded, and before it looks in its cache.
  get rules() {
    patchResultCaches();
    patchExportMaps();
    return definitions;
  },
};
const plugins: Record<string, object> = { destructure: plugin };
const rules: Record<string, 'error' | 'warn'> = {
  'destructure/valid-calls': 'error',
  'destructure/no-shadowed-key': 'warn',
  'destructure/no-doubtful-name': 'warn',
  'destructure/no-empty-source': 'warn',
};

export = { name, plugins, rules, settings };
