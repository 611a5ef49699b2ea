// What the commands share of the terminal: colours and a progress line.
import { styleText } from 'node:util';

type Colour = 'red' | 'green' | 'cyan';

/** Colours a text if standard output can show colours. */
export function coloured(colour: Colour, text: string): string {
  // Node has `styleText` only from 20.12.
  const canColour = process.stdout.isTTY && process.stdout.hasColors() && typeof styleText === 'function';
  return canColour ? styleText(colour, text, { validateStream: false }) : text;
}

const QUIET_MILLISECONDS = 1000;

/** One line on a terminal, which appears once a run has taken a while. */
export class Progress {
  private readonly start = Date.now();
  private isShown = false;

  show(text: string): void {
    if (!process.stderr.isTTY || Date.now() - this.start < QUIET_MILLISECONDS) return;
    process.stderr.write(`\r\x1b[K${text}`);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
    this.isShown = false;
  }
}
