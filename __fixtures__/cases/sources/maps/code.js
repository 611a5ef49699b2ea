import { entries, mapOf, use, useAll } from 'destructure.macro';

const sizes = new Map([['small', 1]]);
useAll(sizes);
use(entries(new URLSearchParams('page=2&q=x')), 'page', 'q as query');
const headers = mapOf({ 'max-age': 60, _hidden: 0 }, sizes);
console.log(small, page, query, [...headers].join(' '));
