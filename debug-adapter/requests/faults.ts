import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod/mini';
import { DebugError } from '../../debugger';
import { describeFailure } from '../../debugger/scenarios';
import { faultKinds, type FaultCode } from '../../emulator';
import { NOT_DEBUGGING } from '../client-breakpoints';
import { handler, listOf, optional, thread, type Feature } from '../handler';

const faultCodes = Object.keys(faultKinds) as FaultCode[];

/** After these the program has lost its way, so there is no use in running on. */
const crashes: FaultCode[] = ['illegal-opcode', 'erased-code', 'stack-overflow', 'watchdog-reset'];

/** A filter takes a row above the user's breakpoints, so only these are announced. Any fault's code is a filter too. */
const groups = [
  { filter: 'crashes', label: 'Crashes', codes: crashes, default: true },
  {
    filter: 'other-faults',
    label: 'Other faults',
    codes: faultCodes.filter((code) => !crashes.includes(code)),
  },
];

function faultCode(name: string): FaultCode {
  if (Object.hasOwn(faultKinds, name)) return name as FaultCode;
  throw new DebugError(`"${name}" is not a fault code. The codes are ${faultCodes.join(', ')}`);
}

/** A condition lists the codes to stop at, or those to leave out with a `!` before each. */
function codesOf(filter: string, condition = ''): FaultCode[] {
  const all = groups.find((group) => group.filter === filter)?.codes ?? [faultCode(filter)];
  const words = condition.toLowerCase().match(/[^\s,]+/g) ?? [];
  const chosen = words.filter((word) => !word.startsWith('!')).map(faultCode);
  const leftOut = words.filter((word) => word.startsWith('!')).map((word) => faultCode(word.slice(1)));
  return (chosen.length > 0 ? chosen : all).filter((code) => !leftOut.includes(code));
}

export const faults: Feature = {
  capabilities: {
    supportsExceptionInfoRequest: true,
    supportsExceptionFilterOptions: true,
    exceptionBreakpointFilters: groups.map(({ codes, ...filter }) => ({
      ...filter,
      description: `${codes.join(', ')}. Edit the condition to choose among them.`,
      supportsCondition: true,
      conditionDescription: `${codes[1]}, or !${codes[1]} for all but that`,
    })),
  },
  handlers: {
    setExceptionBreakpoints: handler(
      z.object({
        filters: listOf(z.string()),
        filterOptions: optional(listOf(z.object({ filterId: z.string(), condition: optional(z.string()) }))),
      }),
      (adapter, { filters, filterOptions = [] }) => {
        const asked: typeof filterOptions = [...filters.map((filterId) => ({ filterId })), ...filterOptions];
        adapter.faultFilters = [];
        const breakpoints = asked.map(({ filterId, condition }) => {
          try {
            adapter.faultFilters.push(...codesOf(filterId, condition));
            return adapter.run?.configuration.noDebug
              ? { verified: false, message: NOT_DEBUGGING }
              : { verified: true };
          } catch (error) {
            return { verified: false, message: (error as DebugError).message };
          }
        });
        adapter.arm();
        return { breakpoints };
      },
    ),

    exceptionInfo: handler(thread, ({ debug }): DebugProtocol.ExceptionInfoResponse['body'] => {
      const { fault, failure } = debug.halt ?? {};
      if (failure)
        return { exceptionId: 'test-failed', description: describeFailure(failure), breakMode: 'always' };
      if (!fault) throw new DebugError('The program is not stopped at a fault');
      const { title, explanation } = faultKinds[fault.code];
      const details = { typeName: title, message: explanation };
      return { exceptionId: fault.code, description: fault.message, breakMode: 'always', details };
    }),
  },
};
