export let ticks = 0;
export function tick() {
  ticks += 1;
}
export default 'clock';
