import type { Draft } from '../draft.js';
import type { Random } from '../random.js';
import { Neighbours } from '../tables/neighbours.js';
import type { Tables } from '../tables/tables.js';
import { Aligner } from './aligner.js';
import { Carrier } from './carrier.js';
import { Mender } from './mender.js';
import { Picker } from './picker.js';
import { Recutter } from './recutter.js';
import { Rejoiner } from './rejoiner.js';
import { Splice } from './splice.js';
import { WorkingPlan } from './working-plan.js';

/** The plan under search, and the tools that moves use on it. */
export interface Workshop {
  readonly plan: WorkingPlan;
  readonly random: Random;
  readonly neighbours: Neighbours;
  readonly picker: Picker;
  readonly splice: Splice;
  readonly rejoiner: Rejoiner;
  readonly recutter: Recutter;
  readonly carrier: Carrier;
  readonly mender: Mender;
}

export function setUpWorkshop(tables: Tables, draft: Draft, random: Random): Workshop {
  const { instance, subBags, pairBounds, work } = tables;
  const plan = new WorkingPlan(instance, draft);
  const neighbours = new Neighbours(instance, pairBounds, random, work);
  const picker = new Picker(plan, neighbours, random);
  const splice = new Splice(plan.route);
  const recutter = new Recutter(plan, subBags, random, work);
  const carrier = new Carrier(plan, work);
  const mender = new Mender(plan, pairBounds, new Aligner(plan, carrier), recutter, random);
  const rejoiner = new Rejoiner(plan, splice, pairBounds, mender, random, work);
  return { plan, random, neighbours, picker, splice, rejoiner, recutter, carrier, mender };
}
