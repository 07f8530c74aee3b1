import { amountText, unitAfter } from '../../engine/formulation/describe.js';
import { isIncome, LINES } from '../../engine/formulation/family.js';
import { lineName } from '../../engine/solution/statement.js';
import { formatMoney } from '../../engine/solution/headline.js';
import type { Statement } from '../../engine/solution/statement.js';
import { capitalize, formatNumber, listOf } from '../../model/format.js';
import type { Move } from '../../studies/compare/differences.js';

/** Less than this shows as no money at all. */
export const CENT = 0.005;

/** A decision is named as an order, such as "Sell Coils". As the subject of a sentence it needs a noun. */
const NOUNS: Readonly<Record<string, string>> = {
  Buy: 'Purchases of',
  Sell: 'Sales of',
  Stock: 'Stock of',
  Ship: 'Shipments of',
  Convert: 'Conversion of',
};

const asNoun = (name: string): string =>
  name.replace(/^\w+(?= (?!of ))/, (verb) => (Object.hasOwn(NOUNS, verb) ? NOUNS[verb]! : verb));
export const went = (change: number): string => (change > 0 ? 'rose' : 'fell');
const sum = (amount: number): string =>
  formatMoney(Math.abs(amount) >= 100 ? Math.round(Math.abs(amount)) : Math.abs(amount));

/** "Revenue rose by 5,400. Spending rose by 2,000 on activities." */
export function statementSentences(before: Statement, after: Statement): string[] {
  const changes = LINES.map((line) => ({ name: lineName(line).toLowerCase(), line, by: after[line] - before[line] }))
    .filter(({ by }) => Math.abs(by) >= CENT)
    .sort((a, b) => Math.abs(b.by) - Math.abs(a.by));
  const incomes = changes.filter(({ line }) => isIncome(line));
  const spending = [1, -1].flatMap((sign) => {
    const own = changes.filter((each) => !incomes.includes(each) && Math.sign(each.by) === sign);
    return own.length > 0
      ? `${went(sign)} by ${listOf(
          own.map(({ name, by }) => `${sum(by)} on ${name}`),
          Infinity,
        )}`
      : [];
  });
  return [
    ...incomes.map(({ name, by }) => `${capitalize(name)} ${went(by)} by ${sum(by)}.`),
    ...(spending.length > 0 ? [`Spending ${spending.join(', and ')}.`] : []),
  ];
}

/** "Sales of Coils in May rose from 1,400 to 1,600 t, which earns 5,400 more." */
export function decisionSentence({ name, unit, from, to, money }: Move): string {
  const yesOrNo = unit === '' && Math.round(from) + Math.round(to) === 1;
  // Decimals are noise in a large move, and would take the sentence to a second line.
  const shown = (value: number): number => (Math.abs(to - from) >= 100 ? Math.round(value) : value);
  const what = yesOrNo
    ? `"${name}" is ${to > from ? 'now' : 'no longer'} in the plan`
    : `${asNoun(name)} ${went(to - from)} from ${formatNumber(shown(from))} to ${amountText(shown(to), unit)}`;
  if (Math.abs(money) < CENT) return `${what}.`;
  const earning = money > 0 === to > from;
  return `${what}, ${earning ? 'earning' : 'costing'} ${sum(money)} ${to > from ? 'more' : 'less'}.`;
}

/** "The worth of Coal in May rose from 80 to 95 per t." */
export function priceSentence({ name, unit, from, to }: Move): string {
  const per = /^\p{L}/u.test(unit) ? ` per ${unitAfter(1, unit)}` : '';
  const thing = name.startsWith('Worth of ') ? name.slice('Worth of '.length) : `"${name}"`;
  return `The worth of ${thing} ${went(to - from)} from ${formatNumber(from)} to ${formatNumber(to)}${per}.`;
}

/** `limit` ends with its column's name in brackets. */
export function limitSentence(limit: string, holds: boolean): string {
  const [, name = limit, column = ''] = /^(.*) \((\w+)\)$/.exec(limit) ?? [];
  const side = /(^|_)min/.test(column) ? 'minimum' : 'limit';
  return `${asNoun(name)}: the ${side} ${holds ? 'now holds' : 'no longer holds'} the plan back.`;
}
