export let theme = 'light';
export const toggle = () => (theme = 'dark');
