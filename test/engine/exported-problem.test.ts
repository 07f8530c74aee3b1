import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import GLPK from 'glpk.js/node';
import { expect, test } from 'vitest';
import { memoryPlan } from '../../src/index.js';
import { scratch } from '../support/run.js';
import { forPlans, near } from './helpers.js';

const glpk = await GLPK();

// glpk.js reads no files, so these two read each format by its own rules.
function readMps(text) {
  const rows = new Map();
  const bounds = new Map();
  const generals = new Set();
  let [section, integer] = ['', false];
  for (const line of text.split('\n').filter((each) => /^[^*]/.test(each))) {
    const [a, b, c, d] = line.trim().split(/\s+/);
    if (line[0] !== ' ') section = a;
    else if (section === 'ROWS')
      rows.set(b, { name: b, vars: [], lb: a === 'L' ? -Infinity : 0, ub: a === 'G' ? Infinity : 0 });
    else if (b === "'MARKER'") integer = c === "'INTORG'";
    else if (section === 'COLUMNS') {
      rows.get(b).vars.push({ name: a, coef: +c });
      if (integer) generals.add(a);
    } else if (section === 'RHS') Object.assign(rows.get(b), { lb: rows.get(b).lb + +c, ub: rows.get(b).ub + +c });
    else if (section === 'RANGES') rows.get(b).lb = rows.get(b).ub - Math.abs(+c);
    else bounds.set(c, { name: c, lb: 0, ub: Infinity, ...bounds.get(c), [{ LO: 'lb', UP: 'ub' }[a]]: +d });
  }
  return { rows: [...rows.values()], bounds: [...bounds.values()], generals: [...generals] };
}

function readLp(text) {
  const problem = { rows: [], bounds: [], generals: [] };
  let section;
  for (const line of text.split('\n').filter((each) => /^[^\\]/.test(each))) {
    const [a, b, c, , e] = line.trim().split(/\s+/);
    const row = problem.rows.at(-1);
    if (line[0] !== ' ') section = a;
    else if (section === 'General') problem.generals.push(a);
    else if (section === 'Bounds')
      problem.bounds.push(b === '>=' ? { name: a, lb: +c, ub: Infinity } : { name: c, lb: +a, ub: +e });
    else if (a.endsWith(':')) problem.rows.push({ name: a, vars: [] });
    else if (a.endsWith('=')) Object.assign(row, { lb: a === '<=' ? -Infinity : +b, ub: a === '>=' ? Infinity : +b });
    else row.vars.push(c ? { name: c, coef: +(a + b) } : { name: b, coef: +a });
  }
  return problem;
}

function minimum({ rows: [objective, ...rows], bounds, generals }) {
  const range = ({ lb, ub }) => ({
    type: lb === ub ? glpk.GLP_FX : ub === Infinity ? glpk.GLP_LO : lb === -Infinity ? glpk.GLP_UP : glpk.GLP_DB,
    lb: Number.isFinite(lb) ? lb : 0,
    ub: Number.isFinite(ub) ? ub : 0,
  });
  const { result } = glpk.solve(
    {
      name: 'exported',
      objective: { direction: glpk.GLP_MIN, ...objective },
      subjectTo: rows.map((row) => ({ name: row.name, vars: row.vars, bnds: range(row) })),
      bounds: bounds.map((bound) => ({ name: bound.name, ...range(bound) })),
      generals,
    },
    { msglev: glpk.GLP_MSG_OFF },
  );
  expect(result.status).toBe(glpk.GLP_OPT);
  return result.z;
}

test.each([
  [{}, {}],
  [{ network: true }, {}],
  [{ network: true, choices: true }, {}],
  [{ network: true, choices: true }, { release: ['capacity', 'minimums', 'throughput'] }],
  [{ choices: true, scenarios: true }, { stochastic: true }],
])('GLPK finds the same optimum in the .mps and the .lp of %o %o', (features, view) => {
  const folder = scratch();
  return forPlans(
    features,
    5,
    async ({ data, objective }) => {
      for (const [name, read] of [
        ['problem.mps', readMps],
        ['problem.lp', readLp],
      ]) {
        await memoryPlan(data).export(join(folder, name), view);
        near(-minimum(read(readFileSync(join(folder, name), 'utf8'))), objective, name, 1e-3);
      }
    },
    view,
  );
});
