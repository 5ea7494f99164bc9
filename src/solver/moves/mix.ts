import { mirrorRolls } from './mirror-rolls.js';
import type { Move } from './move.js';
import { recutBag } from './recut-bag.js';
import { relocateBag } from './relocate-bag.js';
import { relocateStretch } from './relocate-stretch.js';
import { reverseStretch } from './reverse-stretch.js';
import { swapBags } from './swap-bags.js';
import { swapRolls } from './swap-rolls.js';

/**
 * Each move, and its share of the work. Sharing out work and not attempts keeps a move that turns
 * dear, as route moves do on wide patterns, from crowding out the others.
 */
export const MIX: readonly { move: Move; share: number }[] = [
  { move: reverseStretch, share: 0.21 },
  { move: relocateBag, share: 0.2 },
  { move: relocateStretch, share: 0.25 },
  { move: swapBags, share: 0.02 },
  { move: mirrorRolls, share: 0.1 },
  { move: swapRolls, share: 0.15 },
  { move: recutBag, share: 0.07 },
];
