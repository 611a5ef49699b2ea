import { defaults, exportAll, omit, pick } from 'destructure.macro';

exportAll(omit('./shapes.js', 'hidden'), pick('./shapes.js', 'circle as disc'), defaults('./icons/*.js'));
exportAll('./config.json', './legacy.cjs', { inline: 1 });
export const own = 1;
