// What each directive does. Their names and spellings are in syntax/directives.ts.
import type { Block, Line } from '../source/line';
import { Mistake } from '../syntax/mistake';
import type { Pass } from '../pass/pass';
import type { DirectiveName } from '../syntax/directives';
import { closeConditional, nextBranch, openConditional, unbalanced } from './conditionals';
import { align, data, dephase, org, phase, space, vector } from './data';
import { endFile, include } from './includes';
import { declareLocal, defineMacro, exitExpansion, repeat } from './macros';
import { equate, externalNames, publicNames, ramOrg, ramSpace } from './naming';
import { numberOf, operandsOf, textOf } from './operand-reading';

/** A directive that brings lines in gives them as blocks, for the reader to read next. */
type Handler = (pass: Pass, line: Line) => Iterable<Block> | void;

export const directiveHandlers: Record<DirectiveName, Handler> = {
  ORG: org,
  DB: (pass, line) => data(pass, line, 1),
  DW: (pass, line) => data(pass, line, 2),
  DS: space,
  ALIGN: align,
  PHASE: phase,
  DEPHASE: dephase,
  VECTOR: vector,
  EQU: (pass, line) => equate(pass, line, false),
  SET: (pass, line) => equate(pass, line, true),
  RAM_ORG: ramOrg,
  RAM_DS: ramSpace,
  INCLUDE: include,
  CHIP: include,
  END: end,
  MACRO: defineMacro,
  ENDM: strayEnd,
  LOCAL: declareLocal,
  EXITM: exitExpansion,
  REPT: repeat,
  ENDR: strayEnd,
  IF: openConditional,
  IFDEF: openConditional,
  IFNDEF: openConditional,
  ELSEIF: nextBranch,
  ELSEIFDEF: nextBranch,
  ELSEIFNDEF: nextBranch,
  ELSE: nextBranch,
  ENDIF: closeConditional,
  ERROR: (pass, line) => void pass.report(line, new Mistake('user-error', line.statementRange, textOf(line))),
  WARNING: (pass, line) =>
    void pass.report(line, new Mistake('user-warning', line.statementRange, textOf(line))),
  PUBLIC: publicNames,
  EXTERN: externalNames,
  LIST: (pass, line) => void (pass.isListing = !/^off$/i.test(line.operands[0]?.tokens[0]?.text ?? '')),
  NOLIST: (pass) => void (pass.isListing = false),
  TITLE: () => {},
  PAGE: () => {},
};

/** The chip starts where its Smart Option says, so a start label is only checked. */
function end(pass: Pass, line: Line): void {
  endFile(line);
  const [start] = operandsOf(line, 0, 1);
  if (start) pass.settle(line, () => void numberOf(pass, line, start));
}

function strayEnd(_: Pass, line: Line): void {
  throw unbalanced(line, `this ${line.directive!.name} has no MACRO or REPT`);
}
