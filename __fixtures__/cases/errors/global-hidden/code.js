import { useAll } from 'destructure.macro';

useAll({ fetch: () => 'cached' });
fetch('/');
