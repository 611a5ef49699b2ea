import { exportAll } from 'destructure.macro';

const timeout = 'private';
const settings = { timeout: 30, delete: true, 'user-agent': 'bot', retries: 1, default: 'never' };
exportAll(settings);
export const retries = `${timeout} ${typeof settings}`;
