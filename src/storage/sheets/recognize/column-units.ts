import type { Unit } from '../cells/unit.js';
import { holdsOf, type Field } from '../fields.js';
import type { Draft } from './draft.js';

/** The corner of a matrix may hold its unit, as in t/h. */
export function cornerUnit({ profiles: [corner] }: Draft): Unit {
  return corner?.content === 'text' && (!corner.meaning.sure || corner.meaning.term !== corner.term)
    ? corner.meaning.unit
    : {};
}

/** The parts of a unit that mean something for a field. */
export function fittingUnit(field: Field, { time, per, each, part, thousands, measure, perMeasure }: Unit): Unit {
  const short = time === 'minute' || time === 'second' || time === 'hour' ? time : undefined;
  const units: Record<ReturnType<typeof holdsOf>, Unit> = {
    name: {},
    date: {},
    number: field === 'working days' || field === 'shifts' ? { per } : field === 'base quantity' ? { measure } : {},
    quantity:
      field === 'quantity per'
        ? { each, part, measure, perMeasure }
        : {
            thousands,
            measure,
            per: field === 'purchase limit' || field === 'forecast' ? per : undefined,
            time: field === 'safety stock' ? time : field === 'minimum run' ? short : undefined,
          },
    money: {
      per: field === 'cost an hour' || field === 'overtime cost' ? per : undefined,
      part: field === 'overtime cost' ? part : undefined,
    },
    'money a unit': {
      each,
      perMeasure: perMeasure ?? measure,
      ...(field === 'holding cost' && { per: per ?? (time === 'working day' ? 'day' : time), part }),
    },
    duration: field === 'run time' ? { time, each, perMeasure } : { time },
    share: { part },
    speed: { per, thousands, measure },
    capacity: { time: short ?? (!per && (time === 'day' || time === 'working day') ? 'day' : undefined), per, measure },
  };
  return Object.fromEntries(Object.entries(units[holdsOf(field)]).filter(([, value]) => value !== undefined));
}
