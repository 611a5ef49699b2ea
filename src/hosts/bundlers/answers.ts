// What a bundler's resolver has answered. It answers asynchronously, and a plan can't wait.
import path from 'node:path';
import { memo } from '../../compiler/collections';
import { requestOf, type AskHost, type Observations, type Request } from '../../compiler/modules/disk/observation';
import { withoutQuery } from '../../compiler/modules/resolve/rules';

interface Answer {
  /** The resolved module. Anything but an absolute path leaves the request to the macro's own resolver. */
  id: unknown;
  /** The paths where the bundler looked and found nothing, if it reports them. */
  missing?: string[];
}

export type Resolve = (request: Request) => Promise<Answer>;

const keyOf = ({ specifier, folder, isRequire }: Request): string => `${folder}\0${specifier}\0${String(isRequire)}`;

/** Shared by the files of a build. It is valid until a file is added or removed. */
export class Answers {
  private readonly asked = new Map<string, Promise<unknown>>();
  private readonly given = new Map<string, Answer>();

  has(request: Request): boolean {
    return this.given.has(keyOf(request));
  }

  async ask(requests: Request[], resolve: Resolve): Promise<void> {
    const askOnce = (request: Request): Promise<unknown> =>
      memo(this.asked, keyOf(request), async () => this.given.set(keyOf(request), await resolve(request)));
    await Promise.all(requests.map(askOnce));
  }

  /** Until the bundler has answered a request, it is taken to agree with the macro. */
  readonly correction: AskHost = (request) => {
    const id = this.given.get(keyOf(request))?.id;
    const file = typeof id === 'string' && path.isAbsolute(id) ? path.resolve(withoutQuery(id)) : undefined;
    return file === request.found ? undefined : file;
  };

  missingFor(observations: Observations): string[] {
    const requests = observations.filter(({ probe }) => probe === 'host').map(requestOf);
    return requests.flatMap((request) => this.given.get(keyOf(request))?.missing ?? []);
  }
}
