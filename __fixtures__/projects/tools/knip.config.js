import { expand } from 'destructure.macro/expand';

const compile = (text, file) => expand(text, file).code;

export default { compilers: { js: compile, jsx: compile, ts: compile, tsx: compile } };
