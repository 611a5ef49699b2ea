console.log('keysOf must not load this');
const data = { list: [1, 2], flag: true };
export var one = 1, two = (a, b = 2) => a + b;
export let { list: [head, ...tail], missing = 0, ...rest } = data;
export async function* stream() {}
export class Zone {}
export { data, data as 'raw data' };
export { starred as renamed } from './more.mjs';
export * as more from './more.mjs';
export * from './more.mjs';
export default function unlisted() {}
