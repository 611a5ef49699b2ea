const star = '*';

export default star;
