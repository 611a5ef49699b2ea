export const starred = 1;
export default 'not through a star';
