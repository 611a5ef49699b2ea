import { useAll } from 'destructure.macro';

useAll('./badge.js');
const h = (tag: (props: object) => string, props: object) => tag(props);
const props: BadgeProps = { count: 2 };
console.log(<Badge {...props} />);
