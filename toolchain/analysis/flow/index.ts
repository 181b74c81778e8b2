import type { Program, Statement } from '../../assembler';
import type { Bank, ControlRegister } from '../../../chip';
import { Analysis } from './analysis';
import { constantOf } from './contents';
import { namedAddress } from './operands';
import { describeRoutines, type Routine } from './routines';
import { statesAt } from './states';
import { effectOn, forcedBits } from './values';
import { reach } from './writes';

export type { Routine };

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

  /** Whether the program is for another chip of the family, whose peripherals and vectors differ. */
  get isForSibling(): boolean {
    return this.analysis.isForSibling;
  }

  /** Whether what the chip's description says of `register` holds for this program. */
  knows(register: ControlRegister): boolean {
    return this.analysis.knows(register);
  }

  stateAt(statement: Statement): FlowState {
    const { code, selections } = this.analysis;
    const step = code.stepOf(statement);
    if (!step) return {};
    const states = statesAt(step);
    return {
      bank: this.analysis.bankAt(step),
      rp0: selections.sure(states, 'rp0'),
      rp1: selections.sure(states, 'rp1'),
    };
  }

  /**
   * The value that the program, or else the reset, last gave the register before this instruction, or before each of
   * these. The search gives up after `limit` instructions.
   */
  constantAt(where: Statement | Statement[], register: ControlRegister, limit?: number): number | undefined {
    const steps = [where].flat().flatMap((statement) => this.analysis.code.stepOf(statement) ?? []);
    if (!this.knows(register) || register.access === 'read' || register.unit === 'CPU') return undefined;
    return constantOf(this.analysis.contentsBefore(steps, register, limit));
  }

  /** The byte that this instruction loads into its destination, from an immediate or a known working register. */
  valueLoaded(statement: Statement): number | undefined {
    const step = this.analysis.code.stepOf(statement);
    return step?.written.length === 1 ? forcedBits(effectOn(step, step.written[0]), 0xff) : undefined;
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
    const { registers, isSure } = reach(this.analysis.selections, step, address);
    const named = statement.operands[operandIndex]?.symbol?.controlRegister;
    const onlyOne = registers.length === 1 && registers[0].address === address ? registers[0] : undefined;
    const register = isSure ? registers[0] : (registers.find((each) => each === named) ?? onlyOne);
    return register && this.knows(register) ? register : undefined;
  }
}

export function analyseFlow(program: Program): Flow {
  return new Flow(new Analysis(program));
}
