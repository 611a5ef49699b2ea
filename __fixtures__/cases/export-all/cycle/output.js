export { listen } from "./server.js";
export { version } from "./shared.js";
export const connect = 'connect';