import { hasErrors, type Diagnostic } from '../../project';
import { hex, registerNamed, UNLOCK_KEY } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { constantOf, mayHold } from '../flow/contents';
import { fixOf, insertWrite } from './edits';
import { finding } from './finding';

const STOPCON = registerNamed('STOPCON');
const KEY = hex(UNLOCK_KEY);
/** How many instructions the searches from the single STOPs may look at between them. */
const SEARCH_BUDGET = 40_000;

export function findRefusedStops(analysis: Analysis): Diagnostic[] {
  const stops = analysis.code.steps.filter(
    ({ mnemonic, visits }) => mnemonic === 'STOP' && visits.length > 0,
  );
  if (stops.length === 0 || analysis.isForSibling || hasErrors(analysis.program)) return [];

  const atAny = analysis.contentsBefore(stops, STOPCON);
  const differ = stops.length > 1 && mayHold(atAny, UNLOCK_KEY);
  return stops.flatMap((step) => {
    const contents = differ ? analysis.contentsBefore([step], STOPCON, SEARCH_BUDGET / stops.length) : atAny;
    if (mayHold(contents, UNLOCK_KEY)) return [];
    const value = constantOf(contents);
    const holds = value === undefined ? `does not hold ${KEY} here` : `holds ${hex(value)} here, not ${KEY}`;
    return finding(step, 'stop-without-stopcon', `STOPCON ${holds}, so STOP does not stop the chip`, {
      fix: fixOf(`Write ${KEY} to STOPCON first`, insertWrite(analysis, step, 'LD', STOPCON, UNLOCK_KEY)),
    });
  });
}
