import { use as take } from 'destructure.macro';
import { useAll, useAll as spread } from 'destructure.macro';

const settings = { mail: { smtp: { relay: 'mx', port: 25 } } };
take(settings, 'mail');
spread(mail);
useAll(smtp);
console.log(relay, port);
