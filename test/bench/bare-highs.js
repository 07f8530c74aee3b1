// Solves a serialized problem with nothing but the highs package, at its default settings, and prints the optimum.
import { readFileSync } from 'node:fs';
import process from 'node:process';
import { deserialize } from 'node:v8';
import loadHighs from 'highs';

const [path, seed] = process.argv.slice(2);
const { cost, lower, upper, rowLower, rowUpper, matrix, integers } = deserialize(readFileSync(path));
const size = { numCols: cost.length, numRows: rowLower.length };
const integrality = integers.length > 0 ? new Int32Array(cost.length) : undefined;
for (const j of integers) integrality[j] = 1;

const model = (await loadHighs()).createModel();
// A proven optimum allows no gap.
model.options.set({ output_flag: false, mip_rel_gap: 0, random_seed: Number(seed ?? 0) });
model.passModel({
  ...size,
  colCost: cost.map((gain) => -gain),
  colLower: lower,
  colUpper: upper,
  rowLower,
  rowUpper,
  integrality,
  matrix: { format: 'csc', ...size, ...matrix },
});
model.run();
process.stdout.write(String(-model.getObjectiveValue()));
