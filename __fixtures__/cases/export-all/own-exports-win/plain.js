export const above = 'plain', below = 'plain', forwarded = 'plain', passed = 'plain';
export const _internal = 'plain';
export default 'plain';
