const { node } = require('../support/command');
const { installApp } = require('../support/hosts');
const { comparing, conditionalPackage } = require('../support/packages');

jest.setTimeout(600_000);

const named = (name, value = 1) => `export const ${name} = '${value}';`;

test('the macro reads the files that Metro bundles for each platform', () => {
  const app = installApp('metro');
  const dir = app.project({
    'package.json': '{}',
    'babel.config.json': '{ "presets": ["module:@react-native/babel-preset"], "plugins": ["macros"] }',
    // React Native's own resolution, without the parts of a bundle that need a device.
    'metro.config.js': `
      const { resolver, transformer } = require('@react-native/metro-config').getDefaultConfig(__dirname);
      module.exports = { resolver, transformer, watchFolders: [${JSON.stringify(app.file('node_modules'))}], cacheStores: [], maxWorkers: 1 };`,
    ...conditionalPackage('store', ['browser', 'react-native']),
    'node_modules/fields/package.json': '{ "main": "main.js", "browser": "browser.js", "react-native": "native" }',
    'node_modules/fields/main.js': named('main'),
    'node_modules/fields/browser.js': named('browser'),
    'node_modules/fields/native.js': "export * from './inner';",
    'node_modules/fields/inner.js': named('inner'),
    'node_modules/fields/inner.android.js': named('innerAndroid'),
    'Button.js': named('plain'),
    'Button.native.js': named('native'),
    'Button.ios.js': named('ios'),
    'parts/Card.js': named('Card', 'plain'),
    'parts/Card.ios.js': named('Card', 'ios'),
    'parts/Card.web.js': named('Card', 'web'),
    'parts/Toast.android.js': named('Toast', 'android'),
    'kit.js': "exportAll('./parts/*.js');",
    'main.js': `import * as kit from './kit';${comparing(['./Button', 'store', 'fields'])} console.log(JSON.stringify(kit));`,
  });
  function printedOn(platform) {
    expect(dir.run('metro', ['build', 'main.js', '--platform', platform, '--out', 'bundle.js'])).toMatchObject({
      status: 0,
    });
    return node(dir.file('.'), 'bundle.js').trim().split('\n');
  }

  const twice = (keys) => `${keys} | ${keys}`;
  expect(printedOn('ios')).toEqual([twice('ios reactnativeBuild inner'), '{"Card":"ios"}']);
  expect(printedOn('android')).toEqual([
    twice('native reactnativeBuild innerAndroid'),
    '{"Card":"plain","Toast":"android"}',
  ]);
});
