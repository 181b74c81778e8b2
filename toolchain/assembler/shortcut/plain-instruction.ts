import { ALWAYS, type Form, type Operand } from '../../../chip';
import { bytesOutOfReach } from '../instructions/fields';
import { chooseForm } from '../instructions/form-choice';
import { argument, condition, type Argument } from '../instructions/operands';
import { fits, MEMORY_ADDRESS } from '../pass/ranges';
import type { SymbolTable } from '../symbols/symbol-table';
import { UNKNOWN, type Value } from '../symbols/value';
import { isName } from '../syntax/lexer';
import type { Pieces } from './pieces';
import type { Piece } from './text-cache';
import { fieldOf, Vocabulary, type KnownOperand } from './vocabulary';

const NOWHERE = { start: 0, end: 0 };
const known = (argument: Argument): KnownOperand => ({ text: '', argument, uses: [], fields: [] });
const UNWRITTEN_CONDITION = known(condition(ALWAYS, NOWHERE));
const TARGET = known(argument('direct', UNKNOWN, NOWHERE));

/**
 * An instruction with no label, whose operands all have a lasting meaning, but for a target that is a bare name.
 * One object serves for every line in turn.
 */
export class PlainInstruction {
  form!: Form;
  /** These have an item for each of the form's operands, and after those, leftovers. */
  readonly operands: KnownOperand[] = [];
  readonly columns: number[] = [];
  readonly fields: Operand[] = [];
  target: Piece | undefined;
  /** Among `fields` where there is a target. */
  readonly targetField: Operand = { kind: 'da', value: 0, bit: 0, offset: 0 };
  /** One list for each count of operands. */
  private readonly written = [0, 1, 2].map((count) => new Array<Argument>(count).fill(TARGET.argument));
  private readonly vocabulary: Vocabulary;

  constructor(symbols: SymbolTable) {
    this.vocabulary = new Vocabulary(symbols);
  }

  /** Fails for any other line. */
  read(line: string, pieces: Pieces): boolean {
    const { vocabulary, operands, columns } = this;
    const operation = vocabulary.mnemonicAt(line, pieces.operation);
    if (!operation) return false;
    const { mnemonic, takesCondition, targetAt } = operation;
    let count = 0;
    this.target = undefined;
    if (takesCondition && pieces.operandCount === 1) operands[count++] = UNWRITTEN_CONDITION;
    for (let index = 0; index < pieces.operandCount; index++) {
      const piece = pieces.operands[index];
      let operand;
      if (count === targetAt) operand = this.targetAt(line, piece);
      else operand = takesCondition ? vocabulary.conditionAt(line, piece) : vocabulary.operandAt(line, piece);
      if (!operand) return false;
      columns[count] = piece.start;
      operands[count++] = operand;
    }
    const written = this.written[count];
    for (let index = 0; index < count; index++) written[index] = operands[index].argument;
    const form = chooseForm(mnemonic, written, false);
    return form !== undefined && this.fill(form);
  }

  /** Gives the target its value. Fails where that is no address, or none that it can reach from `address`. */
  aimAt(value: Value, address: number): boolean {
    const { form, targetField } = this;
    if (value.kind !== 'number' || value.bit !== undefined || !fits(value, MEMORY_ADDRESS)) return false;
    targetField.value = value.number;
    return targetField.kind === 'da' || bytesOutOfReach(value.number, address + form.length) <= 0;
  }

  private targetAt(line: string, piece: Piece): KnownOperand | undefined {
    this.target = piece;
    return isName(line, piece) ? TARGET : undefined;
  }

  private fill(form: Form): boolean {
    this.form = form;
    for (let index = 0; index < form.operands.length; index++) {
      const kind = form.operands[index];
      const operand = this.operands[index];
      if (operand === TARGET) this.targetField.kind = kind;
      const field = operand === TARGET ? this.targetField : fieldOf(operand, form, kind);
      if (!field) return false;
      this.fields[index] = field;
    }
    return true;
  }
}
