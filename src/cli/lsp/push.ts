// TypeScript 7 waits to be asked for diagnostics, which an older editor never does.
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

  /** Publishes for each open file, once the typing pauses. */
  afterChange(): void {
    clearTimeout(this.timer);
    // A failure here is that of a server which is going away, and the next change tries again.
    this.timer = setTimeout(() => void this.publishAll().catch(() => undefined), PAUSE_MILLISECONDS).unref();
  }

  private async publishAll(): Promise<void> {
    const { session, timer } = this;
    const open = await session.ask(undefined, () => Promise.resolve([...session.workspace.open]));
    const uris = new Set(open.map(([, { uri }]) => uri));
    for (const uri of this.published) if (!uris.has(uri)) await this.publish(uri, []);
    this.published = uris;

    for (const [file, { uri }] of open) {
      if (timer !== this.timer) return;
      const { items } = await session.ask(file, () =>
        diagnostics(new Context(session, file, 'textDocument/diagnostic')),
      );
      await this.publish(uri, items);
    }
  }

  private publish(uri: string, found: unknown[]): Promise<void> {
    return this.editor.sendNotification('textDocument/publishDiagnostics', { uri, diagnostics: found });
  }
}
