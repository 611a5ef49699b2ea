// Expands a file with a bundler's module resolution. A bundler's resolver is asynchronous, and planning isn't. So the
// file is planned with the macro's own resolver, the bundler is asked about each module that the plan looked for, and
// the file is planned again only if the bundler disagrees.
import path from 'node:path';
import { memo } from '../../compiler/collections';
import { mayUseMacro, withFallback, withReads, type Expanded, type Settings } from '../../compiler/expand';
import { keyOf, type AskHost, type Request } from '../../compiler/modules/disk/disk';
import { packageFolderOf } from '../../compiler/modules/disk/installed';
import { withoutQuery } from '../../compiler/modules/resolve/rules';
import { expandScripts } from './components';

interface Answer {
  /** The resolved module. Anything but an absolute path leaves the request to the macro's own resolver. */
  id: unknown;
  /** The paths where the bundler looked and found nothing, if it reports them. */
  missing?: string[];
}

export type Resolve = (request: Request) => Promise<Answer>;

/** A cache of a bundler's answers, by request. It is valid until a file is added or removed. */
export class Answers {
  readonly asked = new Map<string, Promise<unknown>>();
  readonly given = new Map<string, Answer>();
}

const UNREADABLE = ['unknown-keys', 'unreadable-module', 'over-limit'];

export async function expandInBundler(
  text: string,
  file: string,
  settings: Settings,
  resolve: Resolve,
  { asked, given }: Answers,
): Promise<Expanded | undefined> {
  if (!mayUseMacro(text)) return undefined;
  const consulted = new Set<string>();
  const ask = (request: Request): Promise<unknown> =>
    memo(asked, keyOf(request), async () => given.set(keyOf(request), await resolve(request)));

  async function plan(accepts: (request: Request, answer: string) => boolean): Promise<Expanded | undefined> {
    const correction: AskHost = (request) => {
      const answer = fileIn(given.get(keyOf(request))?.id);
      return answer !== undefined && answer !== request.found && accepts(request, answer) ? answer : undefined;
    };
    const unanswered: Request[] = [];
    const askHost: AskHost = (request) => {
      consulted.add(keyOf(request));
      if (!given.has(keyOf(request))) unanswered.push(request);
      return correction(request);
    };
    const expanded = expandScripts(text, file, { ...settings, askHost });
    await Promise.all(unanswered.map(ask));
    return unanswered.some(correction) ? plan(accepts) : expanded;
  }

  const otherBuilds = new Set<string>();
  let expanded = await plan((request, answer) => {
    if (isOtherBuild(request, answer)) otherBuilds.add(answer);
    return true;
  });
  if (!expanded) return undefined;
  // The bundler may pick a build of a package that is too minified to analyse. The build that the macro's own resolver
  // picks may still show the names.
  if (otherBuilds.size > 0 && expanded.plan.errors.some(({ code }) => UNREADABLE.includes(code)))
    expanded = withFallback(expanded, await plan((request, answer) => !isOtherBuild(request, answer)));
  const missing = [...consulted].flatMap((key) => given.get(key)?.missing ?? []);
  return withReads(expanded, () => ({ missing }));
}

/** Whether `file` is in the same package as the macro's own answer, as `pkg/min.js` is for `pkg/index.js`. */
function isOtherBuild({ found = '' }: Request, file: string): boolean {
  const folder = packageFolderOf(file);
  return folder !== undefined && folder === packageFolderOf(found);
}

const fileIn = (id: unknown): string | undefined =>
  typeof id === 'string' && path.isAbsolute(id) ? path.resolve(withoutQuery(id)) : undefined;
