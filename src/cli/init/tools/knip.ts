// There is no adapter for knip. Its config gets `compilers` that call `destructure.macro/expand`.
import { importFrom, uses } from '../config/script';
import { Code } from '../config/values';
import { scriptsNamed, type Tool } from '../project';

const API = 'destructure.macro/expand';

export const knip: Tool = {
  name: 'knip',
  isIn: (project) => project.dependsOn('knip'),
  setUp(project) {
    const script = project.find(...scriptsNamed('knip.config'), ...scriptsNamed('knip'));
    const json = project.find('knip.json', 'knip.jsonc', '.knip.json', '.knip.jsonc');
    if (json ?? project.manifest.at('knip').value !== undefined) {
      project.tasks.push(
        `knip takes a compiler only from a config in code. Move its settings from ${json ?? 'package.json'} to knip.config.js, and run this again.`,
      );
      return;
    }
    const isModule = project.manifest.at('type').value === 'module';
    const file =
      script ?? project.create('knip.config.js', `${isModule ? 'export default' : 'module.exports ='} {};\n`);
    project.edit(file, "show knip the macro's imports", (config) => {
      if (uses(config.document, API)) return;
      const expand = importFrom(config.document, API, '{ expand }');
      const parameters = file.endsWith('ts') ? 'text: string, file: string' : 'text, file';
      for (const extension of ['js', 'jsx', 'ts', 'tsx']) {
        const compiler = config.at('compilers', extension);
        if (compiler.value === undefined) compiler.set(new Code(`(${parameters}) => ${expand}(text, file).code`));
      }
    });
  },
};
