// Semantic tokens and inlay hints. The server is asked about the whole expansion, and results in generated code are
// dropped.
import type * as lsp from 'vscode-languageserver-protocol';
import { annotationsIn } from '../editing/mapping';
import type { Context } from './context';

type Params = lsp.SemanticTokensParams & { range?: lsp.Range };

export async function semanticTokens(context: Context, params: Params): Promise<lsp.SemanticTokens | null> {
  const { virtual, user, server } = context.textsOf(context.file);
  if (!virtual) return context.send(params);
  const found = await context.send<lsp.SemanticTokens | null>(
    { textDocument: params.textDocument },
    'textDocument/semanticTokens/full',
  );

  // Each token is five numbers. The first two are its line and column, relative to the token before.
  const tokens = [];
  let last = { line: 0, character: 0 };
  for (let index = 0; found && index < found.data.length; index += 5) {
    const [lines = 0, characters = 0, length = 0, ...style] = found.data.slice(index, index + 5);
    last = { line: last.line + lines, character: characters + (lines === 0 ? last.character : 0) };
    tokens.push({ start: server.offset(last), end: server.offset(last) + length, style });
  }

  last = { line: 0, character: 0 };
  const data = annotationsIn(virtual, tokens, params.range && user.span(params.range)).flatMap(
    ({ start, end, style }) => {
      const [before, { line, character }] = [last, (last = user.position(start))];
      return [
        line - before.line,
        line === before.line ? character - before.character : character,
        end - start,
        ...style,
      ];
    },
  );
  return { data };
}

export async function inlayHints(context: Context, params: lsp.InlayHintParams): Promise<lsp.InlayHint[]> {
  const { file } = context;
  const { virtual, user, server } = context.textsOf(file);
  const range = virtual ? server.range({ start: 0, end: virtual.trailerStart }) : params.range;
  const hints = context.toUser((await context.send<lsp.InlayHint[] | null>({ ...params, range })) ?? [], file);
  if (!virtual) return hints;
  const placed = hints.map((hint) => ({ ...server.span({ start: hint.position, end: hint.position }), hint }));
  return annotationsIn(virtual, placed, user.span(params.range)).map(({ start, hint }) => ({
    ...hint,
    position: user.position(start),
    textEdits: undefined,
  }));
}
