// Gives an MPS file to nothing but the highs package, at its default settings, and prints the best cost in the time.
import { readFileSync } from 'node:fs';
import process from 'node:process';
import loadHighs from 'highs';

const [path, seconds] = process.argv.slice(2);
const model = (await loadHighs({ print: () => {} })).createModel();
model.options.set({ output_flag: false, time_limit: Number(seconds) });
model.readModel({ format: 'mps', data: readFileSync(path) });
model.run();
process.stdout.write(String(model.getObjectiveValue()));
