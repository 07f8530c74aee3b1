import { appended } from './appended.js';

/** The capacity that a unit of a decision takes of a facility in a period. */
export interface Load {
  readonly variable: number;
  readonly coefficient: number;
  readonly facility: string;
  readonly period: number;
}

const isSameLoad = (a: Load, b: Load): boolean =>
  a.variable === b.variable && a.coefficient === b.coefficient && a.facility === b.facility && a.period === b.period;

/** Loads in the order in which they were noted. */
export class LoadList {
  private loads: Load[] = [];
  private readonly byFacility = new Map<string, Load[][]>();
  private sorted = 0;

  get length(): number {
    return this.loads.length;
  }

  add(facility: string, period: number, variable: number, coefficient: number): void {
    this.loads.push({ variable, coefficient, facility, period });
  }

  /** Adds a stretch of another list. */
  repeat(other: LoadList, from: number, to: number): void {
    this.loads = appended(this.loads, other.loads, from, to);
  }

  /** The facilities whose loads may not be those among the first `count` of another list. */
  facilitiesChanged(other: LoadList, count: number): Set<string> {
    const facilities = new Set<string>();
    for (let n = 0; n < Math.max(this.length, count); n++) {
      const load = this.loads[n];
      const old = n < count ? other.loads[n] : undefined;
      if (load === old || (load && old && isSameLoad(load, old))) continue;
      for (const each of [load, old]) if (each) facilities.add(each.facility);
    }
    return facilities;
  }

  on(facility: string, period: number): Load[] {
    const { loads, byFacility } = this;
    for (; this.sorted < loads.length; this.sorted++) {
      const load = loads[this.sorted]!;
      const periods = byFacility.get(load.facility) ?? byFacility.set(load.facility, []).get(load.facility)!;
      (periods[load.period] ??= []).push(load);
    }
    return byFacility.get(facility)?.[period]?.slice() ?? [];
  }
}
