export default 'o';
