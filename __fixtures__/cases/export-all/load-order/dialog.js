console.log('dialog');
export const Dialog = 1;
