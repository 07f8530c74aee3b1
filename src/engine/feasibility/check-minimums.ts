import type { Data } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { placesOf } from '../../model/data/places.js';
import { subjectUnit } from '../formulation/describe.js';
import { formatNumber, plural, withUnit } from '../../model/format.js';
import { finding, type Finding } from '../../model/checks/finding.js';
import { mostOf, sumOf } from './most-of.js';
import { exceeds, type Bound, type Relaxation } from './relaxation.js';
import { alsoIn, conflict, during, listBounds, raising } from './wording.js';

/** Minimums that pass a limit within one period, and minimums that the limits around them cannot reach. */
export function checkMinimums(model: Relaxation): Finding[] {
  const { lp, data } = model;
  const overfull = [...model.limits.values()].map((limit) => ({
    item: limit.item,
    needs: limit.terms.flatMap(([j, a]): Bound[] =>
      model.floors.has(j) ? [{ ...model.floors.get(j)!, amount: a * model.floor(j) }] : [],
    ),
    allowed: [limit],
  }));
  const unreachable = lp.constraints.flatMap((item, i) => {
    if (!model.counts(item) || item.lower <= 0) return [];
    // What a row subtracts only adds to the need.
    const terms = model.row(i).filter(([, a]) => a > 0);
    // The check above has those of one variable, unless its own maximum is the obstacle.
    const [j, a] = terms[0] ?? [];
    if (terms.length === 1 && !exceeds(item.lower, a! * lp.variables[j!]!.upper)) return [];
    return { item, needs: [{ amount: item.lower, item, side: 'lower' } as const], allowed: mostOf(model, terms) };
  });
  const faults = [...overfull, ...unreachable].filter(({ needs, allowed }) => exceeds(sumOf(needs), sumOf(allowed)));
  return [...groupBy(faults, ({ item }) => item.subject)].map(([subject, [first, ...rest]]) => {
    const { item, needs, allowed } = first!;
    const need = withUnit(sumOf(needs), subjectUnit(data, subject));
    const limits =
      allowed.length > 0 ? `Allowed: ${listBounds(model, allowed)}.` : 'Nothing that counts toward it can run.';
    const message = `${model.label(subject)}: ${during(data, needs).replace('In', 'in')}, at least ${need} must be reached, but at most ${formatNumber(sumOf(allowed))} can be. Needed: ${listBounds(model, needs)}. ${limits}`;
    const later = new Set(rest.map((fault) => fault.item.period).filter((t) => t !== item.period));
    const more = allowed.length > 0 ? raising(model, allowed) : 'Add or reopen what it counts';
    return alsoIn(data, conflict(model, needs, message, more), [...later]);
  });
}

/** Groups that ask for more open places than they have, or for fewer than are open already. */
export function checkGroups(data: Data): Finding[] {
  const { siteStatus, facilityStatus } = placesOf(data);
  return data.groups.flatMap((row) => {
    const { group, min_open: least = 0, max_open: most = Infinity } = row;
    const statuses = [
      ...data.sites.filter((each) => each.group === group).map((each) => siteStatus(each.site!)),
      ...data.facilities.filter((each) => each.group === group).map((each) => facilityStatus(each.facility!)),
    ];
    const possible = statuses.filter((status) => status !== 'closed').length;
    const certain = statuses.filter((status) => status === 'open').length;
    if (least > possible)
      return finding('error', 'groups', row, 'min_open', {
        message: `${group} must have ${plural(least, 'place')} open, but only ${possible} can be.`,
        remedy: 'Lower min_open, or add or reopen places in the group.',
      });
    if (certain <= most) return [];
    return finding('error', 'groups', row, 'max_open', {
      message: `${group} may have ${plural(most, 'place')} open, but the status of ${certain} is open.`,
      remedy: 'Raise max_open, or make some of them optional.',
    });
  });
}
