import type { Key } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { subjectsOf, type FamilyMember, type Lp, type VariableOrConstraint } from '../formulation/lp.js';
import type { ScenarioCase, Solution } from './solution.js';
import {
  boundAllowance,
  isNear,
  isOpen,
  reader,
  readSubject,
  type Allowance,
  type Reading,
  type Side,
  type SolvedLp,
} from './solved-lp.js';

/** A facility's capacity has four sources, cap_max, tiers, units and being open, so no one constraint tells it. */
export interface FacilityUse {
  readonly open: boolean;
  /** With what is vendored. */
  readonly used: number;
  readonly vendored: number;
  readonly minimum: number;
  /** The least of what cap_max, the tiers and the units with their overtime allow, and 0 when it is shut. */
  readonly capacity: number;
  /** The sum of its tiers. Infinite when it has none. */
  readonly tiered: number;
  readonly lastTier: Reading | undefined;
  readonly dual: number;
  /** The limit that `dual` belongs to: the capacity, the last tier, the units, or cap_min where that binds. */
  readonly limit: Reading;
  readonly side: Side;
  /** How far that limit can move at that worth. */
  readonly allowance: () => Allowance;
}

const tiersByFacility = new WeakMap<Lp, Map<unknown, FamilyMember[]>>();

function tiersOf(lp: Lp, { facility }: Key): FamilyMember[] {
  if (!tiersByFacility.has(lp))
    tiersByFacility.set(
      lp,
      groupBy(subjectsOf(lp, 'tier'), ({ key }) => key.facility),
    );
  return tiersByFacility.get(lp)!.get(facility) ?? [];
}

/** A facility's use by period. Undefined when it is closed. */
export function facilityUse(solved: SolvedLp, key: Key): (t: number) => FacilityUse | undefined {
  const [capacities, minimums, vendor, crews, overtimes] = (
    ['capacity', 'capacity_min', 'vendor', 'unit_capacity', 'overtime_limit'] as const
  ).map((kind) => reader(solved, kind, key));
  const open = isOpen(solved, key);
  return (t) => {
    const own = capacities!(t);
    if (!own) return undefined;
    const least = minimums!(t);
    const vendored = vendor!(t)?.level ?? 0;
    const tiers = tiersOf(solved.lp, key).flatMap((subject) => readSubject(solved, subject, t) ?? []);
    const tiered = tiers.length > 0 ? sumBy(tiers, ({ max }) => max) : Infinity;
    const crew = crews!(t);
    const [first, second] = [
      { size: own.max, reading: own },
      { size: tiered, reading: tiers.at(-1) },
      { size: crew ? crew.max + (overtimes!(t)?.max ?? 0) : Infinity, reading: crew },
    ].sort((a, b) => (a.size === b.size ? 0 : a.size - b.size));
    const capacity = open ? first!.size : 0;
    const tied = second!.size < Infinity && isNear(first!.size, second!.size);
    const most = open ? first!.reading! : own;
    // Where two allow the same, more of either alone adds nothing. Nor does one that has room.
    const gain = !open || tied || !isNear(own.level, capacity) ? 0 : Math.max(most.price, 0);
    const held = least !== undefined && least.price !== 0 && gain === 0;
    const [limit, side] = held ? [least, 'lower' as const] : [most, 'upper' as const];
    const allowance = (): Allowance => {
      // With the choices fixed, no size of a shut facility matters. Whether it would open is another question.
      if (!open) return { up: 0, down: 0 };
      if (!held && tied) return { up: Infinity, down: capacity - own.level };
      // Overtime that is left stands between the units and their limit, at a worth of its own.
      if (!held && most === crew && !isNear(own.level, capacity))
        return { up: Infinity, down: Math.max(0, crew.max - own.level) };
      const { up, down } = boundAllowance(solved, limit, side);
      return { up, down: Math.min(down, held ? limit.min : limit.max) };
    };
    return {
      open,
      used: own.level + vendored,
      vendored,
      minimum: least?.min ?? 0,
      capacity,
      tiered,
      lastTier: tiers.at(-1),
      dual: held ? least.price : gain,
      limit,
      side,
      allowance,
    };
  };
}

/** The use behind a capacity constraint of the whole problem, and the case that it was read in. */
export function useBehind(
  { cases }: Solution,
  { subject, period, scenario }: VariableOrConstraint,
): { use: FacilityUse; seenIn: ScenarioCase } {
  const uses = cases.flatMap((seenIn) => {
    const use = (scenario ?? seenIn.scenario) === seenIn.scenario && facilityUse(seenIn.solved, subject.key)(period);
    return use ? { use, seenIn } : [];
  });
  // What all scenarios share is held by the one that allows least.
  return uses.reduce((least, each) => (each.use.capacity < least.use.capacity ? each : least));
}

/** A reading of the whole problem as a planner means it: a facility's capacity counts its tiers and its being shut. */
export function asPlanned(solution: Solution, reading: Reading): Reading {
  if (reading.item.subject.kind !== 'capacity') return reading;
  const { open, capacity: max, dual, side } = useBehind(solution, reading.item).use;
  const full = isNear(reading.level, max);
  return {
    ...reading,
    max,
    price: side === 'upper' ? dual : 0,
    binding: open && full ? 'upper' : undefined,
    excess: full ? 0 : Math.max(reading.level - max, 0),
  };
}
