import { use } from 'destructure.macro';

use({ class: 'wide' }, 'class');
