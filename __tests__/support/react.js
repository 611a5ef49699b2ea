const { createRequire } = require('node:module');
const { flushSync } = require('react-dom');
const { createRoot } = require('react-dom/client');
const { renderToStaticMarkup } = require('react-dom/server');
const { createElement } = require('react');

/** All that React asks of a page to which it adds nothing. */
const page = { nodeType: 1, tagName: 'DIV', addEventListener() {}, ownerDocument: null };
globalThis.window ??= { HTMLIFrameElement: class {} };

/** Runs the CommonJS text of `file`, renders its `App` once for each of `renders`, and returns the markup of each. */
function renderEach(code, file, renders) {
  const module = { exports: {} };
  const load = (specifier) => (specifier.startsWith('.') ? createRequire(file) : require)(specifier);
  new Function('require', 'module', 'exports', 'h', code)(load, module, module.exports, createElement);

  const markup = [];
  // React keeps one cache for this component, and App fills it.
  function Probe(props) {
    markup.push(module.exports.App(props));
    return null;
  }
  const errors = [];
  const root = createRoot({ ...page }, { onUncaughtError: (error) => errors.push(error) });
  for (const props of renders) flushSync(() => root.render(createElement(Probe, props)));
  root.unmount();
  if (errors.length > 0) throw errors[0];
  return markup.map((element) => renderToStaticMarkup(element)).join(' ');
}

module.exports = { renderEach };
