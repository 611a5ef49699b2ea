// Metro keys a cached result on one file's text. The validator checks that the file still has the same expansion.
import fs from 'node:fs';
import path from 'node:path';
import { VISITOR_KEYS } from '@babel/types';
import { readScript } from '../../compiler/calls/script';
import { printWarnings } from '../../compiler/diagnostics/print';
import { areCurrent, settledStamps, stampOnDisk, type Stamps } from '../../compiler/freshness';
import { parse } from '../../compiler/syntax/parse';
import type { Provenance, Settings } from './config';
import { digestOfPlan, planFor } from './plan';

interface Planned {
  /** `undefined` for a file with an error. */
  digest: string | undefined;
  stamps: Stamps;
}

export class Validator {
  private readonly planned = new Map<string, Planned>();

  constructor(
    readonly projectRoot: string,
    private readonly settings: Settings,
  ) {}

  /** `stamp` lets one round of checks look at each path once. */
  isValid(provenance: Provenance, stamp = stampOnDisk): boolean {
    const { file, caller, babelOptions, digest } = provenance;
    if (digest === undefined) return false;
    const key = JSON.stringify([file, caller, babelOptions]);
    const known = this.planned.get(key);
    if (known && areCurrent(known.stamps, stamp)) return known.digest === digest;
    try {
      const planned = this.plan(provenance);
      this.planned.set(key, planned);
      return planned.digest === digest;
    } catch {
      // The file is gone or doesn't parse, which is for Metro to report.
      return false;
    }
  }

  private plan(provenance: Provenance): Planned {
    const startedAt = Date.now();
    const file = path.resolve(this.projectRoot, provenance.file);
    const text = fs.readFileSync(file, 'utf8');
    const script = readScript(parse(text, file).program, text, file, VISITOR_KEYS);
    const plan = planFor(script, provenance, this.settings, this.projectRoot);
    const digest = plan.errors.length === 0 ? digestOfPlan(plan) : undefined;
    // No worker runs for a cached result, so its warnings are printed here.
    if (digest === provenance.digest) printWarnings(plan.warnings, file, this.projectRoot);
    const reads = plan.reads();
    return { digest, stamps: settledStamps({ ...reads, files: [file, ...reads.files] }, startedAt) };
  }
}
