const { chromium } = require('playwright-core');
const { command } = require('./command');
const { eventually } = require('./hosts');

let browser;
afterAll(() => browser?.close());

/** Opens a page in the Chromium that is on the PATH, once its server answers. */
async function openPage(url) {
  browser ??= await chromium.launch({
    executablePath: process.env.CHROMIUM ?? command(__dirname, 'which', 'chromium').trim(),
    args: ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'],
  });
  const page = await browser.newPage();
  await eventually(() => page.goto(url));
  return page;
}

const expectText = (page, selector, text) =>
  eventually(async () => expect(await page.textContent(selector, { timeout: 1000 })).toBe(text));

module.exports = { expectText, openPage };
