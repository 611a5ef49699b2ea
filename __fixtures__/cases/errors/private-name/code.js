import { useAll } from 'destructure.macro';

useAll({ _cache: [] });
_cache.push(1);
