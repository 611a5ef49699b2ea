// A bundler's resolver is asynchronous, and planning isn't. So a file is planned by the macro's own rules, the bundler
// is asked about each module that was looked for, and the file is planned again only if it disagrees.
import path from 'node:path';
import { memo } from '../../collections';
import { expand, mayUseMacro, withFallback, type Expanded, type Settings } from '../../expand';
import { keyOf, type AskHost, type Request } from '../../modules/disk/disk';
import { packageFolderOf } from '../../modules/disk/installed';
import { withoutQuery } from '../../modules/resolve/rules';
import { scriptsIn } from './components';

/** Anything but an absolute path, and a rejection too, leaves the request to the macro's rules. */
export type Resolve = (request: Request) => Promise<unknown>;

/** What a bundler has been asked, for as long as no file comes or goes. */
export class Answers {
  readonly asked = new Map<string, Promise<unknown>>();
  readonly files = new Map<string, string | undefined>();
}

const UNREADABLE = ['unknown-keys', 'unreadable-module', 'over-limit'];

export async function expandInBundler(
  text: string,
  file: string,
  settings: Settings,
  resolve: Resolve,
  { asked, files }: Answers,
): Promise<Expanded | undefined> {
  if (!mayUseMacro(text)) return undefined;
  const ask = (request: Request): Promise<unknown> =>
    memo(asked, keyOf(request), async () =>
      files.set(keyOf(request), await resolve(request).then(fileIn, () => undefined)),
    );

  async function plan(isHeeded: (request: Request, answer: string) => boolean): Promise<Expanded | undefined> {
    const correction: AskHost = (request) => {
      const answer = files.get(keyOf(request));
      return answer !== undefined && answer !== request.found && isHeeded(request, answer) ? answer : undefined;
    };
    const unanswered: Request[] = [];
    const askHost: AskHost = (request) => {
      if (!files.has(keyOf(request))) unanswered.push(request);
      return correction(request);
    };
    const expanded = expand(text, file, { ...settings, ...scriptsIn(text, file), askHost });
    await Promise.all(unanswered.map(ask));
    return unanswered.some(correction) ? plan(isHeeded) : expanded;
  }

  const expanded = await plan(() => true);
  if (!expanded?.plan.errors.some(({ code }) => UNREADABLE.includes(code))) return expanded;
  // The build of a package that the bundler takes may be minified past reading, while another shows its names.
  return withFallback(expanded, await plan((request, answer) => !isOtherBuild(request, answer)));
}

function isOtherBuild({ found = '' }: Request, file: string): boolean {
  const folder = packageFolderOf(file);
  return folder !== undefined && folder === packageFolderOf(found);
}

const fileIn = (id: unknown): string | undefined =>
  typeof id === 'string' && path.isAbsolute(id) ? path.resolve(withoutQuery(id)) : undefined;
