import { encodeInstruction } from '../instructions/instruction';
import { DeferredWork, type Deferred } from '../pass/deferred';
import { Line } from '../pass/line';
import { PackedStatement } from '../pass/statement';
import { tokenize } from '../syntax/lexer';
import { parseTokens } from '../syntax/line-parser';
import type { PlainStatement } from './plain-statement';
import type { Shortcut } from './shortcut';

/** A plain instruction whose target was not defined yet. Its size does not depend on that. */
export class ForwardJump implements Deferred {
  constructor(
    private readonly shortcut: Shortcut,
    private readonly statement: PlainStatement,
    /** Among the statements of the pass. */
    private readonly index: number,
    private readonly name: string,
    private readonly column: number,
  ) {}

  finish(): Line | undefined {
    return this.shortcut.complete(this.statement, this.name) ? undefined : this.finishLikeAnyLine();
  }

  private finishLikeAnyLine(): Line | undefined {
    const { pass } = this.shortcut;
    const { block, line: number, order, address, size, text } = this.statement;
    const tokens = tokenize(text);
    const parsed = parseTokens(tokens, () => false);
    const line = new Line(block, number, order, address, tokens, parsed);
    line.isDeferred = true;
    const target = tokens.find(({ start }) => start === this.column)!;
    pass.symbols.forwardUses.push({ token: target, line });
    const statement = new PackedStatement('instruction', address, order, block, number, line.statementRange);
    statement.size = size;
    pass.statements[this.index] = statement;
    const work = (): number | undefined => encodeInstruction(pass, line, line.mnemonic!, statement);
    return new DeferredWork(pass, line, work, size).finish();
  }
}
