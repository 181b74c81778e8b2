import type { Program } from '../../assembler';
import { hasErrors } from '../../project';
import type { Bank, ControlRegister } from '../../../chip';
import { Code } from './code';
import { Changes, ContentSearch, type Contents } from './contents';
import { findEntries, type Handler } from './entries';
import type { Procedure } from './graph';
import type { Step } from './step';
import { isFamilyWide, movedRegisters, namesOtherChip } from './sibling';
import { isLive, isOpenToInterrupts, Selections, statesAt } from './states';
import { survey, type Survey } from './survey';
import { findWrites, type Write } from './writes';

/** The control-flow graph and the questions that findings ask of it. What costs time is worked out on demand. */
export class Analysis {
  readonly code: Code;
  readonly reset?: Step;
  readonly handlers: readonly Handler[];
  readonly fastLevels: ReadonlySet<number>;
  readonly procedures: readonly Procedure[];
  readonly selections: Selections;
  readonly writes: readonly Write[];
  /** The running program's steps that lead to code which it does not show. */
  readonly opaqueSteps: readonly Step[];
  /** The steps that may write any register, be they run or not. */
  readonly unknownSteps: readonly Step[];
  readonly isForSibling: boolean;
  /** Whether the program is whole and free of errors, so that what is not in it can be called missing. */
  readonly isWhole: boolean;
  private readonly moved: ControlRegister[];
  private readonly survey?: Survey;
  private readonly changes = new Map<ControlRegister, Changes>();
  private interruptible?: Step[];

  constructor(readonly program: Program) {
    this.code = new Code(program);
    const entries = findEntries(this.code);
    ({ reset: this.reset, handlers: this.handlers, fastLevels: this.fastLevels } = entries);
    this.survey = survey(this.code, entries);
    this.procedures = this.survey?.routines ?? [];
    this.selections = new Selections(this.procedures, this.handlers);
    this.writes = findWrites(this.procedures, this.selections);
    this.unknownSteps = this.code.steps.filter((step) => step.isOpaque || !step.instruction);
    this.opaqueSteps = this.unknownSteps.filter((step) => step.isOpaque && isLive(step));
    this.moved = movedRegisters(program);
    this.isForSibling = this.moved.length > 0 || namesOtherChip(program);
    this.isWhole = this.survey !== undefined && this.reset !== undefined && !hasErrors(program);
  }

  get interruptibleSteps(): readonly Step[] {
    return (this.interruptible ??= this.code.steps.filter(({ visits }) => visits.some(isOpenToInterrupts)));
  }

  knows(register: ControlRegister): boolean {
    return !this.isForSibling || (isFamilyWide(register) && !this.moved.includes(register));
  }

  isOpen(routine: Procedure): boolean {
    return this.survey?.open.has(routine) ?? true;
  }

  isReachable({ visits }: Step): boolean {
    return !this.isWhole || visits.some(({ routine }) => this.survey?.wanted.has(routine));
  }

  bankAt(step: Step): Bank | undefined {
    return this.selections.sure(statesAt(step), 'bank') as Bank | undefined;
  }

  writesTo(register: ControlRegister): Write[] {
    return this.writes.filter((write) => write.register === register);
  }

  contentsBefore(steps: readonly Step[], register: ControlRegister, limit = Infinity): Contents {
    const changes = this.changes.get(register) ?? new Changes(this, register);
    this.changes.set(register, changes);
    return new ContentSearch(this, changes).before(steps, limit);
  }
}
