import { use } from 'destructure.macro';

const route = { path: '/', query: { page: 2 }, hash: undefined };
const { path: url, hash = '#top', query: { page } } = use(route, 'path', 'hash', 'query');
console.log(url, hash, page);
