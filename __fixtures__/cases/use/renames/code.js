import { use } from 'destructure.macro';

function describe(response) {
  use(response, 'content-type as type', 'class as kind', 'status as code');
  return `${code} ${type} ${kind}`;
}
console.log(describe({ 'content-type': 'text/html', class: 'page', status: 200 }));
