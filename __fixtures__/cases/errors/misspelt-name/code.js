import { use } from 'destructure.macro';

const page = { title: 'Home', author: 'me' };
use(page, 'title', 'auhtor');
