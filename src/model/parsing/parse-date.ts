/** The order of day, month and year in a date of short numbers, such as 03/04/27. */
export type DateOrder = 'dmy' | 'mdy' | 'ymd';
export const DATE_ORDERS: readonly DateOrder[] = ['dmy', 'mdy', 'ymd'];

/** What a text means in each order, in days since the start of 1970. Undefined where it cannot be read that way. */
export type DateReadings = Readonly<Record<DateOrder, number | undefined>>;

const DAY = 86_400_000;
/** Excel's number for the first day of 1970. */
const EXCEL_1970 = 25_569;

// English, German, French, Spanish, Italian, Dutch and the Scandinavian languages, without their accents.
const MONTHS = [
  'jan|januar[iy]?|janv|janvier|ene|enero|gen|gennaio',
  'feb|februar[iy]?|fevr?|fevrier|febrero|febbraio',
  'mar|march|marz|mrz|mar[st]s?|marzo|mrt|maart',
  'apr|aprile?|avr|avril|abr|abril',
  'ma[yij]|mayo|mag|maggio|mei',
  'jun[ei]?|juin|junio|giu|giugno',
  'jul[yi]?|juil|juillet|julio|lug|luglio',
  'aug|august(i|us)?|aout|ago|agosto',
  'sept?|septemb(er|re)|septiembre|set|settembre',
  'o[ck]t|o[ck]tober|oct[ou]bre|ott|ottobre',
  'nov|novemb(er|re)|noviembre',
  'de[czs]|de[czs]ember|decembre|dic|dici?embre',
].map((names) => new RegExp(`^(${names})$`));

const TIME =
  /(?:t|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt)?(?:([+-])(\d\d):?(\d\d)?)?$/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/;
const NUMBERS = /^(\d{1,4})[-/. ] ?(\d\d?)[-/. ] ?(\d{1,4})\.?$/;

const inAnyOrder = (day: number | undefined): DateReadings => ({ dmy: day, mdy: day, ymd: day });
const NONE = inAnyOrder(undefined);

/** The day that a spreadsheet stores as this number. */
export const fromSerial = (serial: number): number => serial - EXCEL_1970;
/** As in 2027-03-04. */
export const isoDay = (day: number): string => new Date(Math.floor(day) * DAY).toISOString().slice(0, 10);

function dayOf(year: string, month: string | number, day: string): number | undefined {
  if ((year.length !== 2 && year.length !== 4) || day.length > 2) return undefined;
  const full = Number(year) + (year.length === 4 ? 0 : Number(year) < 70 ? 2000 : 1900);
  const date = new Date(Date.UTC(full, Number(month) - 1, Number(day)));
  return date.getUTCFullYear() === full && date.getUTCMonth() === Number(month) - 1 ? date.getTime() / DAY : undefined;
}

function readWords(text: string): DateReadings {
  const plain = text.normalize('NFD').replace(/\p{M}|(?<=\d)(st|nd|rd|th|er)\b|\b(of|de)\b/gu, '');
  const parts = plain.replace(WEEKDAY, '').match(/\d+|[a-z]+/g) ?? [];
  const month = MONTHS.findIndex((names) => parts.some((part) => names.test(part))) + 1;
  const [first, second] = parts.filter((part) => /\d/.test(part));
  if (parts.length !== 3 || month === 0 || !first || !second) return NONE;
  return inAnyOrder(first.length === 4 ? dayOf(first, month, second) : dayOf(second, month, first));
}

function readDay(text: string): DateReadings {
  if (/^\d{5}([.,]\d+)?$/.test(text)) return inAnyOrder(fromSerial(Number(text.replace(',', '.'))));
  const [, a, b, c] = NUMBERS.exec(text.replace(WEEKDAY, '')) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text) ?? [];
  if (!a || !b || !c) return readWords(text);
  if (a.length === 4) return inAnyOrder(dayOf(a, b, c));
  return { dmy: dayOf(c, b, a), mdy: dayOf(c, a, b), ymd: dayOf(a, b, c) };
}

/** As a share of a day, in universal time where it names a zone. */
function readTime([
  ,
  hour,
  minute,
  second = '0',
  half,
  sign,
  zoneHours = '0',
  zoneMinutes = '0',
]: RegExpExecArray): number {
  const seconds = Number(second.replace(',', '.'));
  if (Number(hour) > (half ? 12 : 24) || Number(minute) > 59 || seconds >= 61) return NaN;
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  const zone = (sign === '-' ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return (60 * hours + Number(minute) + seconds / 60 - zone) / 1440;
}

/**
 * Makes a reader of dates as people write them: `2027-03-04T14:30Z`, `04.03.2027`, `3/4/27 2:30 PM`, `4 Mar 2027`,
 * `20270304` or a spreadsheet's number. It remembers each day, since a long list repeats few of them.
 */
export function dateReader(): (text: string) => DateReadings {
  const known = new Map<string, DateReadings>();
  return (typed) => {
    if (typed.length > 60) return NONE;
    const text = typed.trim().toLowerCase().replace(/\s+/g, ' ');
    const time = text.includes(':') ? TIME.exec(text) : null;
    const date = time ? text.slice(0, time.index) : text;
    const days = known.get(date) ?? known.set(date, readDay(date)).get(date)!;
    if (!time) return days;
    const share = readTime(time);
    const at = (day: number | undefined): number | undefined => (day === undefined ? day : day + share);
    return Number.isNaN(share) ? NONE : { dmy: at(days.dmy), mdy: at(days.mdy), ymd: at(days.ymd) };
  };
}
