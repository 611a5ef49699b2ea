export function start( {
