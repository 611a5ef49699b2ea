import fs from 'node:fs';
import { expand } from 'destructure.macro/expand';

const isFolder = (path) => fs.existsSync(path) && fs.statSync(path).isDirectory();
const watching = (paths = []) => ({ watchFiles: paths, watchDirs: paths.filter(isFolder) });

function load({ path }) {
  try {
    const { code, map, dependencies, warnings } = expand(fs.readFileSync(path, 'utf8'), path);
    if (!map) return undefined;
    const url = `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;
    return {
      contents: `${code}\n//# sourceMappingURL=${url}`,
      loader: 'default',
      warnings: warnings.map(({ message, loc }) => ({ text: message, location: { file: path, ...loc } })),
      ...watching(dependencies),
    };
  } catch (error) {
    return { errors: [{ text: error.message }], ...watching(error.dependencies) };
  }
}

export default { name: 'destructure', setup: (build) => build.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, load) };
