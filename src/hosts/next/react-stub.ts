// On the server, Next.js resolves `react` to a stub whose names can't be read. The installed package shows them.
import type { Resolve } from '../bundlers/resolution';

const STUB = /[\\/]next[\\/]dist[\\/].*[\\/]route-modules[\\/].*[\\/]vendored[\\/]/;

/** Drops an answer that is such a stub, which leaves the request to the macro's own resolver. */
export function ignoringReactStub(resolve: Resolve): Resolve {
  return async (request) => {
    const answer = await resolve(request);
    return typeof answer.id === 'string' && STUB.test(answer.id) ? { ...answer, id: undefined } : answer;
  };
}
