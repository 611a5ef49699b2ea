// Fails the build if a file still imports the macro. Otherwise the bundle would build, and then throw on the device.
import path from 'node:path';
import { PACKAGE_NAME } from '../../compiler/calls/imports';
import { formatDiagnostic, toDiagnostic } from '../../compiler/diagnostics/diagnostic';
import { problem, text, type Problem } from '../../compiler/diagnostics/problem';
import { STILL_IMPORTED } from '../bundlers/messages';
import type { ResolveRequest } from './config';

const leftUnexpandedByMetro = (): Problem =>
  problem(
    'misplaced-call',
    STILL_IMPORTED,
    text`Import them by name. In metro.config.js, apply withDestructure last, and have a custom Babel transformer pass on its \`plugins\`.`,
  );

/** Imports are resolved after the transform, so this also catches a file that bypassed the adapter's worker. */
export function guardResolver(own: ResolveRequest | null | undefined, projectRoot: string): ResolveRequest {
  return (context, specifier, platform) => {
    if (specifier !== PACKAGE_NAME) return (own ?? context.resolveRequest)(context, specifier, platform);
    const file = context.originModulePath;
    const diagnostic = toDiagnostic(leftUnexpandedByMetro(), undefined, path.dirname(file));
    throw new Error(formatDiagnostic(diagnostic, file, projectRoot));
  };
}
