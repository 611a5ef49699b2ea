import { use, useAll } from 'destructure.macro';

useAll('./toolkit.js');

const settings = { width: 28, vatRate: 20, footer: 'Thank you' };

function printReceipt(order) {
  use(order, 'items', 'tip-cents as tip');
  useAll(settings);

  const net = sum(items.map((item) => item.cents));
  const vat = percent(vatRate, net);

  for (const item of items) console.log(row(item.name, format(item.cents), width));
  console.log(row('VAT and tip', format(vat + tip), width));
  console.log(rule(width));
  console.log(row('Total', format(net + vat + tip), width));
}

printReceipt({
  items: [
    { name: 'Espresso', cents: 250 },
    { name: 'Almond cake', cents: 450 },
  ],
  'tip-cents': 100,
});
