import type { Data } from '../../data/data.js';
import type { Finding } from '../finding.js';

export const checkFeasibility: (data: Data) => Finding[] = () => [];
