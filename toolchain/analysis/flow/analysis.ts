import type { Program } from '../../assembler';
import { hasErrors } from '../../project';
import type { Bank, ControlRegister, Device } from '../../../chip';
import { isLive, type Step } from './graph';
import { History } from './history';
import { findOtherDevice, type OtherDevice } from './other-device';
import { Selections, type Write } from './selections';
import { isTampered } from './state';
import { Survey } from './survey';

/** A survey, and the questions that findings ask of it. */
export class Analysis extends Survey {
  readonly device: Device;
  readonly selections: Selections;
  readonly writes: readonly Write[];
  readonly history: History;
  /** Present where the program is plainly for another chip than `device`. */
  readonly otherDevice?: OtherDevice;
  /** Whether the program is whole and free of errors, so that what is not in it can be called missing. */
  readonly isWhole: boolean;
  /** Whether it also runs no code that it does not show. */
  readonly isClosed: boolean;
  /** A handler that drops its frame and then returns ends a routine which seems to have no end. */
  private readonly mayResumeAnywhere: boolean;

  constructor(readonly program: Program) {
    super(program);
    this.device = program.device;
    this.selections = new Selections(this);
    this.writes = this.selections.findWrites();
    this.history = new History(this, this.writes);
    this.otherDevice = findOtherDevice(program);
    this.isWhole = this.isFinished && this.reset !== undefined && !hasErrors(program);
    this.isClosed = this.isWhole && !this.code.steps.some((step) => step.isOpaque && isLive(step));
    this.mayResumeAnywhere = this.handlers.some(({ invocations: [{ exits }] }) =>
      exits.some(({ visit, stack }) => visit.step.mnemonic === 'RET' && isTampered(stack)),
    );
  }

  isReachable({ visits }: Step): boolean {
    return (
      !this.isWhole || this.mayResumeAnywhere || visits.some(({ invocation }) => this.wanted.has(invocation))
    );
  }

  bankAt(step: Step): Bank | undefined {
    return this.selections.sure(step, 'bank') as Bank | undefined;
  }

  writesTo(register: ControlRegister): Write[] {
    return this.writes.filter((write) => write.register === register);
  }
}
