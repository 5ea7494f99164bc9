import { NotPatternsError } from '../grid.js';

/** `evidence` names what holds widths and quantities. */
export function orderBookError(evidence: string, otherwise = ''): NotPatternsError {
  return new NotPatternsError(
    `This looks like an order book, not a list of patterns. ${evidence} give widths and ` +
      'quantities, but not which rolls are cut together: have a trim optimiser make patterns ' +
      `from it first.${otherwise && ` ${otherwise}`}`,
  );
}
