import destructure from 'destructure.macro/vite';

export default { plugins: [destructure()] };
