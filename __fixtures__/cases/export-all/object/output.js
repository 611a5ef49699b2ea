const timeout = 'private';
const settings = {
  timeout: 30,
  delete: true,
  'user-agent': 'bot',
  retries: 1,
  default: 'never'
};
const {
  timeout: _timeout,
  delete: _delete,
  "user-agent": _userAgent
} = settings;
export { _timeout as timeout, _delete as delete, _userAgent as "user-agent" };
export const retries = `${timeout} ${typeof settings}`;