import { cutNote, htmlTable, table, td, th, tr } from '../page/html-table.js';
import { markup, type Content, type Markup } from '../page/markup.js';
import { caveat, legend, note } from '../page/page-shell.js';
import { COLORS } from '../page/style.js';
import { fixed } from '../../model/format.js';
import type { Experiment } from '../../studies/experiments/experiment.js';
import { effectFormatter, overview, shown } from '../../studies/experiments/wording.js';
import { contourPlot } from './contour-plot.js';
import { placesByNetwork } from './places-by-network.js';
import { squaresTable } from './squares-table.js';
import { surfaceOf } from './surface.js';
import { effectsTable, networksTable, runsTable, stagesTable, type Table } from './tables.js';

const MOST_EFFECTS = 30;
const MOST_ROWS = 150;
const MOST_NETWORKS = 12;
const [RAISES, LOWERS] = [COLORS[0], COLORS[1]];

const barCell = (length: number, color: string): Markup =>
  td(markup`<div style="width:${240 * length}px;height:13px;background:${color}"></div>`);

function part({ title, rows, notes }: Table, body: () => Content): Content {
  return rows.length > 0 && markup`<h3>${title}</h3>${notes.map(note)}${body()}`;
}
const listed = (list: Table, most = MOST_ROWS): Content => part(list, () => htmlTable(list, { most }));

function effectChart(experiment: Experiment): Content {
  const { effects, response } = experiment;
  const list = effectsTable(experiment);
  const format = effectFormatter(experiment);
  const rows = effects
    .slice(0, MOST_EFFECTS)
    .map(({ coefficient, share }, n) =>
      tr([
        td(list.rows[n]!.term as string, 't'),
        td(list.rows[n]!.range as string | null),
        td(format(coefficient)),
        td(`${fixed(100 * share, 1)}%`),
        barCell(share && share / effects[0]!.share, shown(experiment, coefficient) > 0 ? RAISES : LOWERS),
      ]),
    );
  const label = response.label.toLowerCase();
  return part(list, () => [
    legend([
      [RAISES, `Raises ${label}`],
      [LOWERS, `Lowers ${label}`],
    ]),
    table([th('Term', true), th('Range'), th('Effect'), th('Share'), th('')], rows),
    cutNote(rows.length, effects.length),
  ]);
}

export function experimentHtml(experiment: Experiment): Markup {
  const surface = surfaceOf(experiment);
  return markup`${[
    markup`<p>${overview(experiment).join(' ')}</p>`,
    experiment.warnings.map(caveat),
    effectChart(experiment),
    experiment.advice.map((each) => markup`<p><b>Advice.</b> ${each}</p>`),
    listed(squaresTable(experiment, MOST_EFFECTS)),
    surface && markup`<h3>${surface.title}</h3>${note(surface.note)}<figure>${contourPlot(surface)}</figure>`,
    listed(stagesTable(experiment)),
    listed(placesByNetwork(experiment, MOST_NETWORKS)),
    listed(networksTable(experiment), 40),
    listed(runsTable(experiment)),
  ]}`;
}
