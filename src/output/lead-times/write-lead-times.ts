import type { LeadTimes } from '../../studies/lead-times/lead-times.js';
import { writeExtras } from '../documents/write-document.js';
import { leadTimeHtml } from './lead-time-page.js';
import { leadTimeSheets } from './lead-time-sheets.js';

/** Writes the study as a page or a workbook, by the path's ending. */
export function writeLeadTimes(study: LeadTimes, path: string, title = ''): Promise<void> {
  const extra = { title: 'Lead times', html: leadTimeHtml(study).text, sheets: leadTimeSheets(study) };
  return writeExtras(title || 'Past shipments', [extra], path);
}
