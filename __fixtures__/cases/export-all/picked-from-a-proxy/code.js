import { exportAll, pick } from 'destructure.macro';

const client = new Proxy({}, { get: (target, verb) => verb.toUpperCase() });
exportAll(pick(client, 'get', 'delete as remove'));
