console.log('polyfill');
export {};
