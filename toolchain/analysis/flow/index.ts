// The one walk of control flow. It runs over bytes, so it serves an image as it does source, which only adds hints.
// code.ts decodes, execute.ts applies an instruction to the state of state.ts, and walk.ts follows every path and
// leaves the graph of graph.ts. survey.ts starts that walk at each entry: read it first. The rest answers questions.
import type { Program, Statement } from '../../assembler';
import { BANKED_START, type Bank, type ControlRegister } from '../../../chip';
import { Analysis } from './analysis';
import { effectOn, forcedBits } from './execute';
import { visitsOf } from './graph';
import { constantOf } from './history';
import { namedAddress } from './register-access';
import { deepestStack, describeRoutines, type Routine } from './routines';

export { deepestStack, namedAddress, type Routine };

/** What is sure just before an instruction, on every path to it. */
export interface FlowState {
  bank?: Bank;
  rp0?: number;
  rp1?: number;
}

/** What following the program from reset and from every vector has shown. An answer that is not sure is left out. */
export class Flow {
  private described?: Routine[];

  constructor(readonly analysis: Analysis) {}

  get routines(): readonly Routine[] {
    return (this.described ??= describeRoutines(this.analysis));
  }

  /** Whether the program is plainly for another chip than its device, so that only the core's facts hold. */
  get isForOtherDevice(): boolean {
    return this.analysis.otherDevice !== undefined;
  }

  /** Whether what the chip's description says of `register` holds for this program. */
  knows(register: ControlRegister): boolean {
    const { device, otherDevice } = this.analysis;
    return !otherDevice || (register.address < BANKED_START && device.core.registers.includes(register));
  }

  stateAt(statement: Statement): FlowState {
    const { code, selections } = this.analysis;
    const step = code.stepOf(statement);
    if (!step || !code.device.core.RP0) return {};
    return {
      bank: this.analysis.bankAt(step),
      rp0: selections.sure(step, 'rp0'),
      rp1: selections.sure(step, 'rp1'),
    };
  }

  /**
   * The value that the program, or else the reset, last gave the register before this instruction, or before each of
   * these. The search gives up after `limit` instructions.
   */
  constantAt(where: Statement | Statement[], register: ControlRegister, limit?: number): number | undefined {
    const steps = [where].flat().flatMap((statement) => this.analysis.code.stepOf(statement) ?? []);
    if (!this.knows(register) || register.access === 'read' || register.unit === 'CPU') return undefined;
    return constantOf(this.analysis.history.contentsBefore(steps.flatMap(visitsOf), register, { limit }));
  }

  /** The byte that this instruction loads into its destination, from an immediate or a known working register. */
  valueLoaded(statement: Statement): number | undefined {
    const { code, device } = this.analysis;
    const step = code.stepOf(statement);
    return step?.written.length === 1 ? forcedBits(effectOn(step, step.written[0], device.core)) : undefined;
  }

  /** Data counts as reachable, and so does all the code of a fragment or of a program with errors. */
  isReachable(statement: Statement): boolean {
    const step = this.analysis.code.stepOf(statement);
    return !step || this.analysis.isReachable(step);
  }

  /** The control register behind an operand. Where the bank is not sure, it is the one that the operand names. */
  registerReached(statement: Statement, operandIndex: number): ControlRegister | undefined {
    const step = this.analysis.code.stepOf(statement);
    const operand = statement.instruction?.operands[operandIndex];
    const address = operand && namedAddress(operand);
    if (!step || address === undefined) return undefined;
    const { registers, isSure } = this.analysis.selections.reach(step, address);
    const named = statement.operands[operandIndex]?.symbol?.controlRegister;
    const onlyOne = registers.length === 1 && registers[0].address === address ? registers[0] : undefined;
    const register = isSure ? registers[0] : (registers.find((each) => each === named) ?? onlyOne);
    return register && this.knows(register) ? register : undefined;
  }
}

export function analyseFlow(program: Program): Flow {
  return new Flow(new Analysis(program));
}
