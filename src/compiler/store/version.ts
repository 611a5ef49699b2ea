// Tells this installation from any other, so that none takes an expansion that another compiler made.
import fs from 'node:fs';
import path from 'node:path';
import { lazy, unlessThrown } from '../collections';
import { stampOnDisk } from '../modules/disk/observation';
import { hashOf } from './hash';

/** The build puts this file in a bundle at the top of `dist`, beside the other bundles. */
export const ownBundles = (): string[] =>
  fs
    .readdirSync(__dirname)
    .filter((name) => name.endsWith('.js'))
    .map((name) => path.join(__dirname, name));

/** Covers our libraries too, since an upgrade of the parser or of the list of globals may change an expansion. */
export const installedVersion = lazy(() => {
  const manifest = path.join(__dirname, '..', 'package.json');
  const { dependencies } = JSON.parse(fs.readFileSync(manifest, 'utf8')) as { dependencies: object };
  // Under Yarn's Plug'n'Play, `pnpapi` is the file that says where every package is.
  const libraries = [...Object.keys(dependencies), 'pnpapi'].map(
    (name) => unlessThrown(() => require.resolve(name)) ?? '',
  );
  const stamps = [manifest, ...ownBundles(), ...libraries].map((file) => `${file} ${stampOnDisk(file)}`);
  return hashOf([process.version, String(process.features.require_module), ...stamps]);
});
