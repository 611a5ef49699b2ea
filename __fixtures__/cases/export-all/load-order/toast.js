console.log('toast');
export const Toast = 2;
