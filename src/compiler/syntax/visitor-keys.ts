// The keys under which each kind of node has its children. The build copies the table in, since @babel/types takes
// longer to load than a small project takes to expand.
export { VISITOR_KEYS } from '@babel/types';
