export let level = 3;
export const sell = () => level--;
export const audit = () => {};
