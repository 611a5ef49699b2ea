import { addNew } from '../collections';
import { formatDiagnostic, type Diagnostic } from './diagnostic';

/** A host may compile one file many times, and through more than one adapter. */
const printed = new Set<string>();

/** For a host that has no place of its own for warnings. Each is printed once in a process. */
export function printWarnings(warnings: readonly Diagnostic[], file: string | undefined, cwd: string): void {
  for (const warning of warnings) {
    const key = formatDiagnostic(warning, file, '/');
    if (addNew(printed, key)) console.warn(`warning: ${formatDiagnostic(warning, file, cwd)}`);
  }
}
