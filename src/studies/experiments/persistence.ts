import type { Data } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { placesOf } from '../../model/data/places.js';
import type { Experiment, Frequency } from './experiment.js';
import type { RunResult } from './runner.js';

/** The sites and facilities that the solver decides on. */
function optionalPlaces(data: Data): string[] {
  const { isClosed } = placesOf(data);
  return [
    ...data.sites.filter((row) => row.status === 'optional').map((row) => row.site!),
    ...data.facilities
      .filter((row) => row.status === 'optional' && !isClosed({ facility: row.facility }))
      .map((row) => row.facility!),
  ];
}

/** How often each place is open, and each set of them, among the runs that have a plan. */
export function persistenceOf(
  data: Data,
  runs: readonly RunResult[],
  base: RunResult | undefined,
): Pick<Experiment, 'persistence' | 'networks'> {
  const planned = runs.filter((run) => run.objective !== null);
  const places = [...new Set([...optionalPlaces(data), ...planned.flatMap((run) => run.open)])];
  if (places.length === 0 || planned.length === 0) return { persistence: [], networks: [] };
  const frequency = (count: number, inBase: boolean): Frequency => ({
    count,
    share: count / planned.length,
    base: inBase,
  });
  const idOf = ({ open }: RunResult): string => JSON.stringify(places.filter((name) => open.includes(name)));
  const baseId = base && base.objective !== null ? idOf(base) : undefined;
  const networks = groupBy(planned, idOf);
  if (baseId !== undefined && !networks.has(baseId)) networks.set(baseId, []);
  const mostFirst = (a: Frequency, b: Frequency): number => b.count - a.count || Number(b.base) - Number(a.base);
  return {
    persistence: places
      .map((name) => ({
        name,
        ...frequency(planned.filter((run) => run.open.includes(name)).length, base?.open.includes(name) ?? false),
      }))
      .sort(mostFirst),
    networks: [...networks]
      .map(([id, same]) => ({ open: JSON.parse(id) as string[], ...frequency(same.length, id === baseId) }))
      .sort(mostFirst),
  };
}
