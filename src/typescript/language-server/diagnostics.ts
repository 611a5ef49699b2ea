// A file's diagnostics, on request or pushed.
import type { MessageConnection } from 'vscode-jsonrpc/node';
import type * as lsp from 'vscode-languageserver-protocol';
import { diagnosticsInEditor } from '../editing/diagnostics';
import type { TypedReport } from '../virtual/reports';
import { Context } from './context';
import type { Session } from './session';

const SEVERITY = { error: 1, warning: 2 } as const;

export async function diagnostics(context: Context): Promise<lsp.FullDocumentDiagnosticReport> {
  const { user } = context.textsOf();
  const found = await serverDiagnostics(context);
  const all = found.map((each) => ({ ...each, relatedInformation: context.toUser(each.relatedInformation) }));
  const fieldsOf = ({ code, message, ...span }: TypedReport): lsp.Diagnostic => ({
    range: user.range(span),
    code,
    message,
  });
  const items = diagnosticsInEditor<lsp.Diagnostic>(context.virtualFiles, context.file, all, {
    read: (diagnostic) => reportOf(context, diagnostic),
    update: (diagnostic, report) => ({ ...diagnostic, ...fieldsOf(report) }),
    create: (report) => ({
      ...fieldsOf(report),
      severity: report.isWarning ? SEVERITY.warning : SEVERITY.error,
      source: 'destructure.macro',
    }),
  });
  return { kind: 'full', items };
}

export async function serverDiagnostics(context: Context): Promise<lsp.Diagnostic[]> {
  const textDocument = { uri: context.session.workspace.uriOf(context.file) };
  const report = await context.send<lsp.FullDocumentDiagnosticReport>({ textDocument }, 'textDocument/diagnostic');
  return report?.items ?? [];
}

export function reportOf(context: Context, { range, code, message }: lsp.Diagnostic): TypedReport {
  const text = typeof message === 'string' ? message : message.value;
  return { ...context.textsOf().server.span(range), code: Number(code), message: text };
}

const PAUSE_MILLISECONDS = 150;

/** Publishes diagnostics for an editor that doesn't request them. TypeScript 7 itself only answers requests. */
export class DiagnosticPusher {
  private timer: NodeJS.Timeout | undefined;
  private published = new Set<string>();

  constructor(
    private readonly editor: MessageConnection,
    private readonly session: Session,
  ) {}

  /** Publishes the diagnostics of each open file, once typing pauses. */
  afterChange(): void {
    clearTimeout(this.timer);
    // This fails only when the server is shutting down. The next change tries again.
    this.timer = setTimeout(() => void this.publishAll().catch(() => undefined), PAUSE_MILLISECONDS).unref();
  }

  private async publishAll(): Promise<void> {
    const { session, timer } = this;
    const open = await session.run(undefined, () => Promise.resolve([...session.workspace.open]));
    const uris = new Set(open.map(([, { uri }]) => uri));
    for (const uri of this.published) if (!uris.has(uri)) await this.publish(uri, []);
    this.published = uris;

    for (const [file, { uri }] of open) {
      if (timer !== this.timer) return;
      const { items } = await session.run(file, () =>
        diagnostics(new Context(session, file, 'textDocument/diagnostic')),
      );
      await this.publish(uri, items);
    }
  }

  private publish(uri: string, found: unknown[]): Promise<void> {
    return this.editor.sendNotification('textDocument/publishDiagnostics', { uri, diagnostics: found });
  }
}
