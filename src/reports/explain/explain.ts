import {
  CONSTRAINT_KINDS,
  FAMILIES,
  isVariableKind,
  kindsWhere,
  VARIABLE_KINDS,
  type KindName,
} from '../../engine/formulation/families.js';
import type { VariableOrConstraint } from '../../engine/formulation/lp.js';
import type { Solution } from '../../engine/solution/solution.js';
import type { Control } from '../../engine/solver/solver-types.js';
import type { Data, Key } from '../../model/data/data.js';
import { describeKey } from '../../model/data/keys.js';
import { declaredNames, foldName, foldWord, requireName, thingWord } from '../../model/data/names.js';
import { placesOf } from '../../model/data/places.js';
import { DECLARED_IN } from '../../model/data/thing-ids.js';
import { DataError } from '../../model/errors.js';
import { listOf } from '../../model/format.js';
import { explainChoice } from './explain-choice.js';
import { explainConstraint } from './explain-constraint.js';
import { explainCount } from './explain-count.js';
import { explainVariable } from './explain-variable.js';
import type { Explanation, Section } from './explanation.js';
import { Probe } from './probe.js';

/** What can be asked about, in the planner's words. */
const EXPLAIN_TOPICS = [...new Set(Object.values(FAMILIES).flatMap((family) => family.topics ?? []))];
/** Each section takes solves of its own. */
const MOST_SECTIONS = 60;

/** Explains all that `topic` and `key` pick. A key left out matches any. Any kind of variable or constraint is a topic too. */
export function explain(solution: Solution, topic: string, key: Key, control: Control = {}): Explanation {
  const name = requireName(
    'thing to explain',
    topic,
    [...EXPLAIN_TOPICS, ...VARIABLE_KINDS, ...CONSTRAINT_KINDS],
    foldWord,
  );
  const kinds = EXPLAIN_TOPICS.includes(name)
    ? kindsWhere((family) => family.topics?.includes(name))
    : [name as KindName];
  const { lp, data } = solution;
  const allowed = [
    ...new Set([...kinds.flatMap((kind) => FAMILIES[kind].keys), 'period', ...(lp.parts ? ['scenario'] : [])]),
  ];
  const wanted = Object.entries(key)
    .filter(([, value]) => value !== undefined)
    .map(([column, value]) => settleKey(data, requireName(`key of ${name} called`, column, allowed, foldWord), value!));

  const matches = (item: VariableOrConstraint): boolean =>
    wanted.every(([column, value]) => {
      if (column === 'period')
        return item.period < 0 || FAMILIES[item.subject.kind].allPeriods || data.periods[item.period]!.period === value;
      if (column === 'scenario') return item.scenario === undefined || item.scenario === value;
      return DECLARED_IN[column]
        ? item.subject.key[column] === value
        : foldName(item.subject.key[column] ?? '') === foldName(value);
    });
  const found = kinds.flatMap((kind) =>
    (isVariableKind(kind) ? lp.variables : lp.constraints).flatMap((item: VariableOrConstraint, index) =>
      item.subject.kind === kind && matches(item) ? [{ item, index }] : [],
    ),
  );
  if (found.length === 0) throw new DataError(whyNothing(data, name, Object.fromEntries(wanted)));
  if (found.length > MOST_SECTIONS) {
    const missing = allowed.filter(
      (column) => !wanted.some(([given]) => given === column) && (column !== 'site' || data.sites.length > 1),
    );
    if (missing.length > 0)
      throw new DataError(
        `That matches ${found.length} decisions and limits. Narrow it with ${listOf(missing.map((column) => `${column}=…`))}`,
      );
  }
  return explainItems(
    solution,
    found
      .sort((a, b) => a.item.period - b.item.period)
      .map(({ item, index }) => ({ variable: isVariableKind(item.subject.kind), index })),
    control,
  );
}

/** Explains variables and constraints by their index in the whole problem. */
export function explainItems(
  solution: Solution,
  items: readonly { variable: boolean; index: number }[],
  control: Control = {},
): Explanation {
  const probe = new Probe(solution, control);
  try {
    const sections = items.map(({ variable, index }): Section => {
      if (!variable) return explainConstraint(solution, probe, index);
      const { period, integer } = solution.lp.variables[index]!;
      if (period < 0) return explainChoice(solution, index, control);
      return integer ? explainCount(solution, probe, index) : explainVariable(solution, probe, index);
    });
    // Several rows can have one answer, as a material's shelf life has in every period.
    const told = new Map(sections.map((section) => [section.title + section.text.join(), section]));
    return { sections: [...told.values()], notes: solution.notes };
  } finally {
    probe.dispose();
  }
}

function whyNothing(data: Data, topic: string, key: Key): string {
  const { isClosed } = placesOf(data);
  const closed = Object.entries(key).find(([column, value]) => isClosed({ [column]: value }));
  if (closed && ['mode', 'material', 'to_material'].includes(closed[0]))
    return `${closed[1]} is closed, so the plan leaves it out. Set its status to open to restore it.`;
  if (closed)
    return `${closed[1]} is closed, or stands at a closed site, so the plan leaves it out. Set the status to optional to let the plan choose.`;
  if (topic === 'site' && key.site !== undefined && key.period === undefined)
    return `${key.site} is always open and has no throughput limit, so there is nothing to decide. Set its status to optional to let the plan choose.`;
  return `The plan has no ${topic} for ${describeKey(key) || 'anything'}: the data does not allow one there, or it is closed.`;
}

function settleKey(data: Data, column: string, value: string): [string, string] {
  const table = DECLARED_IN[column];
  return [column, table ? requireName(thingWord(table), value, declaredNames(data, table)) : value];
}
