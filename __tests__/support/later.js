// Preloaded into a process, so that it runs as if some seconds had passed since its files were written.
const { now } = Date;
Date.now = () => now() + 5000;
