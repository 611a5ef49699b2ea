export default '?';
