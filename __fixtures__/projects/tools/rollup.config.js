import destructure from 'destructure.macro/vite';

export default { input: 'src/main.js', output: { file: 'out/main.js' }, plugins: [destructure()] };
