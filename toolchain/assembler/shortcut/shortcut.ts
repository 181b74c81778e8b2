import { packedEncoding } from '../../../chip';
import { noteRegister, registerSizeOf } from '../instructions/fields';
import { limits } from '../limits';
import type { Block } from '../pass/line';
import type { Pass } from '../pass/pass';
import { storeEncoding } from '../pass/statement';
import type { ProgramSymbol } from '../program';
import { addReference } from '../symbols/names';
import { ForwardJump } from './forward-jump';
import { Pieces } from './pieces';
import { PlainInstruction } from './plain-instruction';
import { PlainStatement } from './plain-statement';

/**
 * Most lines are blank, or an instruction whose operands have been seen before. Those are assembled straight from
 * their text, with no tokens made. A line that is unusual in any way, or that draws a message, is left alone.
 */
export class Shortcut {
  private readonly pieces = new Pieces();
  private readonly instruction: PlainInstruction;

  constructor(readonly pass: Pass) {
    this.instruction = new PlainInstruction(pass.symbols);
  }

  /** Assembles the block's next line, or else changes nothing. */
  take(block: Block, order: number): boolean {
    const { pass, pieces } = this;
    const { budget, wantsListing } = pass.assembly;
    const { file, position } = block;
    if (block.expand || block.isReadAgain || block.isSkipping || position >= file.lines.length) return false;
    const text = file.lines[position];
    if (wantsListing || pass.address === undefined || text.length > limits.lineLength) return false;
    if (!budget.lines.covers(1) || !budget.characters.covers(text.length) || !pieces.cut(text)) return false;
    if (!pieces.isBlank && !this.place(text, block, order, pass.address)) return false;
    budget.lines.spend(1);
    budget.characters.spend(text.length);
    return true;
  }

  /** Encodes a jump that was placed before its target had a value. Fails where there is more to say about it. */
  complete(statement: PlainStatement, name: string): boolean {
    const { instruction, pieces } = this;
    const { text, address } = statement;
    const value = this.pass.symbols.lastingValue(name);
    if (value?.symbol?.name !== name || !pieces.cut(text) || !instruction.read(text, pieces)) return false;
    if (!instruction.aimAt(value, address)) return false;
    this.encode(statement, value.symbol);
    return true;
  }

  private place(text: string, block: Block, order: number, address: number): boolean {
    const { pass, instruction } = this;
    if (!instruction.read(text, this.pieces)) return false;
    const { form, target, operands, columns } = instruction;
    const name = target && text.slice(target.start, target.end);
    const value = name && pass.symbols.lastingValue(name);
    if (value && !instruction.aimAt(value, address)) return false;
    // After the first pass, a name from further down has a guessed value.
    if (name && !value && (pass.number > 1 || !pass.symbols.admitForward(name))) return false;

    const statement = new PlainStatement(form, address, order, block, block.position);
    for (let index = 0; index < form.operands.length; index++) {
      const { uses } = operands[index];
      for (let use = 0; use < uses.length; use++) {
        const { symbol, start, end } = uses[use];
        addReference(symbol, statement.spanOf({ start: columns[index] + start, end: columns[index] + end }));
      }
    }
    if (name && !value)
      pass.deferred.push(new ForwardJump(this, statement, pass.statements.length, name, target.start));
    else this.encode(statement, value ? value.symbol : undefined);
    pass.statements.push(statement);
    pass.advance(form.length);
    if (pass.loneLabels.length > 0) pass.loneLabels = [];
    return true;
  }

  private encode(statement: PlainStatement, targetSymbol: ProgramSymbol | undefined): void {
    const { form, fields, operands, target, targetField } = this.instruction;
    if (targetSymbol) addReference(targetSymbol, statement.spanOf(target!));
    statement.encoding = packedEncoding(form, fields, statement.address);
    storeEncoding(this.pass.image, statement.address, statement.encoding, form.length);
    for (let index = 0; index < form.operands.length; index++) {
      const symbol = fields[index] === targetField ? targetSymbol : operands[index].argument.symbol;
      if (!symbol) continue;
      if (index === 0) statement.first = symbol;
      else statement.second = symbol;
      const size = registerSizeOf(form.operands[index]);
      if (size) noteRegister(symbol, size);
    }
  }
}
