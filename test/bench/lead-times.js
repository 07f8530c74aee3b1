import { writeFileSync } from 'node:fs';
import { examplePath, openModel } from '../../dist/src/index.js';
import { BIN, scratch, timedNode } from './measure.js';
import { target } from './report.js';

const SHIPMENTS = 500_000;
const HOUR = 3_600_000;

/** Made-up shipments over two years on every lane of paper-routes, with the day first and the time of day. */
export async function leadTimes() {
  const model = examplePath('paper-routes');
  const { lanes, materials } = (await openModel(model)).data;
  const lines = ['Origin;Destination;Mode;Product;Weight;Ready;Ship date;Received;Issued'];
  for (let n = 0; n < SHIPMENTS; n++) {
    const { from_site, to_site, mode } = lanes[n % lanes.length];
    let time = Date.UTC(2025, 0) + n * 126_000;
    const dates = [0, 1 + (n % 199), 5 + (n % 97), 2 + (n % 311)].map((hours) =>
      new Date((time += hours * HOUR)).toISOString().replace(/(\d+)-(\d+)-(\d+)T(\d+:\d+).*/, '$3.$2.$1 $4'),
    );
    lines.push([from_site, to_site, mode, materials[n % materials.length].material, 10 + (n % 50), ...dates].join(';'));
  }
  const path = scratch('shipments.csv');
  writeFileSync(path, lines.join('\n'));
  const words = ['lead-times', model, path, '--json', '--output', scratch('lead-times.html')];
  const { seconds, result, megabytes } = timedNode([BIN, ...words]);
  const counted = result.reduce((sum, { part, count }) => sum + (part === 'total' ? count : 0), 0);
  if (counted !== SHIPMENTS) throw new Error(`lead-times counted ${counted} of ${SHIPMENTS} shipments.`);
  target(`\`lead-times\` on 500,000 shipments (${Math.round(megabytes)} MB)`, seconds, 1, 'the limit', 30);
}
