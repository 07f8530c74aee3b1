import type { Data } from '../../model/data/data.js';
import { addActivities } from './activities.js';
import { addCapacity } from './capacity.js';
import { addOpenings } from './choices.js';
import { Formulation } from './formulation.js';
import type { Release } from './families.js';
import { addLinks, type Maximize } from './link-bounds.js';
import type { Lp } from './lp.js';
import { addShipments } from './shipments.js';
import { addSiteLinks } from './site-links.js';
import { addStock } from './stock.js';
import { addConversions, addTrade } from './trade.js';

/** The linear program of checked data. `maximize` is called only for choices that the data leaves unbounded. */
export function formulate(data: Data, release: readonly Release[], maximize: Maximize): Lp {
  const context = new Formulation(data, release);
  addOpenings(context);
  addTrade(context);
  addStock(context);
  addConversions(context);
  addCapacity(context, addActivities(context));
  addShipments(context);
  addSiteLinks(context);
  addLinks(context, maximize);
  return context.lp.finish();
}
