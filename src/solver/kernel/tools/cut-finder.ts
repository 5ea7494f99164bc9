import { ints, lengths } from '../arrays';
import { mostRolls } from '../instance';
import { Knives } from '../knives';
import * as random from '../random';
import { isInside, Packed, Packing } from '../tables/packing';
import { NONE, SubBagTable } from '../tables/sub-bag-table';
import * as work from '../work';

/** A link's key is the weight of its heaviest chain, with its own index in the low bits. */
const INDEX_BITS = 10;
const MAX_LINKS = 1 << INDEX_BITS;
const INDEX_MASK = MAX_LINKS - 1;
/** The weight of a kept knife outweighs all the noise that breaks ties. */
const KNIFE = 1 << (INDEX_BITS + 12);
const NOISE_MASK = 31 << INDEX_BITS;
const LANES = 4;

/** Link 0 is the empty sub-bag, which every chain starts from. */
const links = ints(MAX_LINKS);
const previous = ints(MAX_LINKS);
let linkCount = 0;
/** The links that a chain may still go on from. */
const openLinks = ints(MAX_LINKS + LANES);
const openKeys = ints(MAX_LINKS + LANES);
let openCount = 0;
let heaviestKey = 0;
const rolls = lengths(mostRolls);

/**
 * Rearranges the rolls between the knives `first` and `last`, which `table` describes, to keep the
 * most knives of two neighbours. A cut is a chain of nested sub-bags, and only one whose sum is a
 * neighbour's knife earns anything, so it is enough to find the heaviest chain of those. One that
 * falls more than `beam` knives behind the heaviest is dropped, to save time.
 */
export function findCut(
  cut: Knives,
  first: i32,
  last: i32,
  table: SubBagTable,
  a: Knives,
  b: Knives,
  beam: i32,
): void {
  const prizeCount = listPrizes(table, cut[first], cut[last], a, b);
  openLinks[0] = 0;
  openKeys[0] = 0;
  heaviestKey = 0;
  linkCount = openCount = 1;
  for (let prize = 0; prize < prizeCount; prize++) {
    const entry = table.first(prizeSums[prize]);
    if (entry === NONE) continue;
    addLinks(table, entry, prizeKnives[prize] * KNIFE, heaviestKey - beam * KNIFE - KNIFE / 2);
  }
  cutAlong(heaviestKey & INDEX_MASK, table.packing, cut, first, last);
}

const prizeSums = lengths(2 * mostRolls + 300);
const prizeKnives = ints(2 * mostRolls + 300);

function listPrizes(table: SubBagTable, from: i64, to: i64, a: Knives, b: Knives): i32 {
  let count = 0;
  const endA = a.length - 1;
  const endB = b.length - 1;
  for (let i = 1, j = 1; ; ) {
    const inA = select(a[min(i, endA)], to, i <= endA);
    const inB = select(b[min(j, endB)], to, j <= endB);
    const position = min(inA, inB);
    if (position >= to) break;
    const hitsA = i32(inA === position);
    const hitsB = i32(inB === position);
    i += hitsA;
    j += hitsB;
    prizeSums[count] = position - from;
    prizeKnives[count] = hitsA + hitsB;
    count += table.mayHave(position - from);
  }
  return count;
}

/** Adds the sub-bags of one sum, from `firstEntry` on, each on top of its heaviest chain. */
function addLinks(table: SubBagTable, firstEntry: i32, weight: i32, leastKey: i32): void {
  const guards = table.packing.guards;
  const inAllOpen = closeBelow(leastKey - 2 * KNIFE);
  const open = openCount;
  let done = 30;
  for (let entry = firstEntry; entry !== NONE; entry = table.next[entry]) {
    const subBag = table.subBags[entry];
    done += 6;
    if (!isInside(inAllOpen, subBag, guards)) continue;
    const below = heaviestInside(subBag, guards, open);
    done += 10 + 2 * open;
    if (below >= 0 && below + weight >= leastKey) addLink(subBag, below, weight);
  }
  work.add(done);
}

function heaviestInside(subBag: Packed, guards: i32, open: i32): i32 {
  const allGuards = i32x4.splat(guards);
  const outer = i32x4.splat(subBag | guards);
  let heaviest = i32x4.splat(-1);
  for (let link = 0; link < open; link += LANES) {
    const left = v128.and(
      i32x4.sub(outer, v128.load(changetype<usize>(openLinks) + 4 * link)),
      allGuards,
    );
    const keys = v128.load(changetype<usize>(openKeys) + 4 * link);
    heaviest = i32x4.max_s(heaviest, v128.or(keys, i32x4.ne(left, allGuards)));
  }
  heaviest = i32x4.max_s(heaviest, i32x4.shuffle(heaviest, heaviest, 2, 3, 0, 1));
  return max(i32x4.extract_lane(heaviest, 0), i32x4.extract_lane(heaviest, 1));
}

function addLink(subBag: Packed, below: i32, weight: i32): void {
  if (linkCount === MAX_LINKS) return;
  const link = linkCount++;
  const key = (below & ~INDEX_MASK) + weight + (random.bits() & NOISE_MASK) + link;
  links[link] = subBag;
  previous[link] = below & INDEX_MASK;
  openLinks[openCount] = subBag;
  openKeys[openCount++] = key;
  heaviestKey = max(heaviestKey, key);
}

/** Returns a sub-bag that is inside all the links that stay open. */
function closeBelow(leastKey: i32): Packed {
  let inAll = -1;
  let open = 0;
  for (let link = 0; link < openCount; link++) {
    const key = openKeys[link];
    const subBag = openLinks[link];
    openLinks[open] = subBag;
    openKeys[open] = key;
    open += i32(key >= leastKey);
    inAll &= subBag | (i32(key >= leastKey) - 1);
  }
  v128.store(changetype<usize>(openKeys) + 4 * open, i32x4.splat(-1));
  openCount = open;
  return inAll;
}

/** Between two links of the chain, the rolls go in random order. */
function cutAlong(end: i32, packing: Packing, cut: Knives, first: i32, last: i32): void {
  let outer = packing.whole;
  let knife = last;
  for (let link = end; knife > first; link = previous[link]) {
    for (let left = packing.unpack(outer - links[link], rolls); left > 0; left--, knife--) {
      const pick = random.below(left);
      cut[knife - 1] = cut[knife] - rolls[pick];
      rolls[pick] = rolls[left - 1];
    }
    outer = links[link];
  }
  work.add(100 + 20 * (last - first));
}
