export const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0);
export const percent = (rate, cents) => Math.round((cents * rate) / 100);
export const format = (cents) => (cents / 100).toFixed(2);
