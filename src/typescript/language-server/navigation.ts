// Definitions, semantic tokens and inlay hints.
import type * as lsp from 'vscode-languageserver-protocol';
import { annotationsIn, followGenerated } from '../editing/navigation';
import { runAsync } from '../task';
import type { Context } from './context';

type Definition = lsp.Location | lsp.LocationLink;

export async function definition(context: Context, params: lsp.DefinitionParams): Promise<Definition[] | null> {
  const position = context.toServer(params.position);
  if (!position) return null;
  const ask = async (place: object): Promise<Definition[]> =>
    [(await context.send<Definition | Definition[]>(place)) ?? []].flat();

  const task = followGenerated(context.virtualFiles, await ask({ ...params, position }), {
    placeOf(found) {
      if (!('targetUri' in found)) return context.spanAt(found);
      return context.spanAt({ uri: found.targetUri, range: found.targetSelectionRange });
    },
    async at(place, generated) {
      const found = await ask(context.positionParams(place));
      if (!('targetUri' in generated)) return found;
      return found.map((each) => ({ ...each, originSelectionRange: generated.originSelectionRange }));
    },
  });
  return context.toUser(await runAsync(task));
}

type TokenParams = lsp.SemanticTokensParams & { range?: lsp.Range };

export async function semanticTokens(context: Context, params: TokenParams): Promise<lsp.SemanticTokens | null> {
  const { virtual, user, server } = context.textsOf();
  if (!virtual) return context.send(params);
  const { textDocument, range } = params;
  const found = await context.send<lsp.SemanticTokens>({ textDocument }, 'textDocument/semanticTokens/full');

  // Each token is five numbers. The first two are its line and column, relative to the token before.
  const tokens = [];
  let last = { line: 0, character: 0 };
  for (let index = 0; found && index < found.data.length; index += 5) {
    const [lines = 0, characters = 0, length = 0, ...style] = found.data.slice(index, index + 5);
    last = { line: last.line + lines, character: characters + (lines === 0 ? last.character : 0) };
    tokens.push({ start: server.offset(last), end: server.offset(last) + length, style });
  }

  const data: number[] = [];
  last = { line: 0, character: 0 };
  for (const { start, end, style } of annotationsIn(virtual, tokens, range && user.span(range))) {
    const { line, character } = user.position(start);
    const characters = line === last.line ? character - last.character : character;
    data.push(line - last.line, characters, end - start, ...style);
    last = { line, character };
  }
  return { data };
}

export async function inlayHints(context: Context, params: lsp.InlayHintParams): Promise<lsp.InlayHint[]> {
  const { virtual, user, server } = context.textsOf();
  const range = virtual ? server.range({ start: 0, end: virtual.trailerStart }) : params.range;
  const hints = context.toUser((await context.send<lsp.InlayHint[]>({ ...params, range })) ?? []);
  if (!virtual) return hints;
  const placed = hints.map((hint) => {
    const offset = server.offset(hint.position);
    return { start: offset, end: offset, hint };
  });
  return annotationsIn(virtual, placed, user.span(params.range)).map(({ start, hint }) => ({
    ...hint,
    position: user.position(start),
    textEdits: undefined,
  }));
}
