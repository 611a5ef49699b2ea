// Publishes diagnostics for an editor that doesn't request them. TypeScript 7 itself only answers requests.
import type { MessageConnection } from 'vscode-jsonrpc/node';
import { Context } from './context';
import { diagnostics } from './diagnostics';
import type { Session } from './session';

const PAUSE_MILLISECONDS = 150;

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
