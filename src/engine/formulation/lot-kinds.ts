import type { VariableKind } from './family.js';
import type { LotKinds } from './lot.js';
import { LANE_LOT } from './parts/lane-lots.js';
import { LOT_KINDS } from './parts/lots.js';

/** The decisions that can come in lots, each with the families that make it one. */
export const LOTS: Readonly<Partial<Record<VariableKind, LotKinds>>> = { ...LOT_KINDS, ship: LANE_LOT };
