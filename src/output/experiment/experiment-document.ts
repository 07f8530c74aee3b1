import type { Extra } from '../documents/write-document.js';
import { experimentHtml } from './experiment-html.js';
import { experimentSheets } from './experiment-sheets.js';
import type { Experiment } from '../../studies/experiments/experiment.js';

/** An experiment as a section of the page and as sheets of the workbook. */
export const experimentExtra = (experiment: Experiment): Extra => ({
  title: 'Experiment',
  html: experimentHtml(experiment).text,
  sheets: experimentSheets(experiment),
});
