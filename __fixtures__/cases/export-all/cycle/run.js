import * as client from './code.js';
import * as server from './server.js';

for (const side of [client, server]) console.log(side.connect, side.listen, side.version);
