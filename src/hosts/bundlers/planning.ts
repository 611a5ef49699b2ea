// Expands a file with a bundler's module resolution. The file is planned with the macro's own resolver, the bundler is
// asked about each module that the plan looked for, and the file is planned again only if the bundler disagrees.
import type { Caller } from '../../compiler/config/conditions';
import { tracked, withFallback, type Expanded } from '../../compiler/expand';
import { packageFolderOf } from '../../compiler/modules/disk/installed';
import type { AskHost, Request } from '../../compiler/modules/disk/observation';
import type { TrackedExpansion } from '../../compiler/store/expansion';
import type { Key } from '../../compiler/store/store';
import type { NativeParser } from '../../compiler/syntax/native/parse';
import { preferNativeParser } from '../../compiler/syntax/parse';
import { withRouteErrors } from '../next/route-settings';
import type { Answers, Resolve } from './answers';
import { expandScripts } from './components';

export interface Job extends Key {
  settings: {
    /** Tells apart the builds of a project whose resolvers may differ, so that each has its own slot in the store. */
    host: string;
    options?: unknown;
    caller: Caller;
    hasMap: boolean;
    isNext?: boolean;
  };
  nativeParser?: NativeParser | undefined;
}

function planOnce(job: Job, askHost?: AskHost): Expanded | undefined {
  const { text, file, cwd, settings, nativeParser } = job;
  if (nativeParser) preferNativeParser(nativeParser);
  return expandScripts(text, file, { cwd, options: settings.options, caller: settings.caller, askHost });
}

export const planByRules = (job: Job): TrackedExpansion => tracked(planOnce(job), job.settings.hasMap);

const UNREADABLE = ['unknown-keys', 'unreadable-module', 'over-limit'];

export async function planWithAnswers(job: Job, resolve: Resolve, answers: Answers): Promise<TrackedExpansion> {
  async function plan(accepts: (request: Request, answer: string) => boolean): Promise<Expanded | undefined> {
    const correction: AskHost = (request) => {
      const answer = answers.correction(request);
      return answer !== undefined && accepts(request, answer) ? answer : undefined;
    };
    const unanswered: Request[] = [];
    const expanded = planOnce(job, (request) => {
      if (!answers.has(request)) unanswered.push(request);
      return correction(request);
    });
    await answers.ask(unanswered, resolve);
    return unanswered.some(correction) ? plan(accepts) : expanded;
  }

  const otherBuilds = new Set<string>();
  let expanded = await plan((request, answer) => {
    if (isOtherBuild(request, answer)) otherBuilds.add(answer);
    return true;
  });
  // The bundler may pick a build of a package that is too minified to analyse. The build that the macro's own resolver
  // picks may still show the names.
  if (otherBuilds.size > 0 && expanded?.plan.errors.some(({ code }) => UNREADABLE.includes(code)))
    expanded = withFallback(expanded, await plan((request, answer) => !isOtherBuild(request, answer)));
  if (expanded && job.settings.isNext) expanded = withRouteErrors(expanded, job.file, job.cwd);
  return tracked(expanded, job.settings.hasMap);
}

/** Whether `file` is in the same package as the macro's own answer, as `pkg/min.js` is for `pkg/index.js`. */
function isOtherBuild({ found = '' }: Request, file: string): boolean {
  const folder = packageFolderOf(file);
  return folder !== undefined && folder === packageFolderOf(found);
}
