// Fails the build if a file still imports the macro. Otherwise the bundle would build, and then throw on the device.
import path from 'node:path';
import { PACKAGE_NAME } from '../../calls/imports';
import { formatDiagnostic, toDiagnostic } from '../../diagnostics/diagnostic';
import { leftUnexpandedByMetro } from '../../diagnostics/hosts';
import type { ResolveRequest } from './config';

/** Imports are resolved after the transform, so this also catches a file that bypassed the adapter's worker. */
export function guardResolver(own: ResolveRequest | null | undefined, projectRoot: string): ResolveRequest {
  return (context, specifier, platform) => {
    if (specifier !== PACKAGE_NAME) return (own ?? context.resolveRequest)(context, specifier, platform);
    const file = context.originModulePath;
    const diagnostic = toDiagnostic(leftUnexpandedByMetro(), undefined, path.dirname(file));
    throw new Error(formatDiagnostic(diagnostic, file, projectRoot));
  };
}
