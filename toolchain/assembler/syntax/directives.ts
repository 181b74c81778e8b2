export interface Directive {
  name: DirectiveName;
  /** Other spellings. Each may also have a leading dot. */
  aliases: readonly string[];
  syntax: string;
  doc: string;
  /** Its part in a block: a conditional, or the body of a macro or repeat. */
  block?: 'if' | 'else' | 'endif' | 'body' | 'endbody';
  /** The label before it is the name that it defines, and not an address in program memory. */
  names?: true;
  takesNoOperands?: true;
  /** What follows it is a file's name or a message, and holds no names or numbers. */
  takesText?: true;
}

type Description = Omit<Directive, 'name' | 'aliases'> & { aliases?: string[] };

// prettier-ignore
const descriptions = {
  ORG: { syntax: 'ORG address', doc: 'Continues at an address in program memory.' },
  DB: { aliases: ['BYTE', 'DEFB'], syntax: 'DB value, …', doc: 'Stores bytes and strings.' },
  DW: { aliases: ['WORD', 'DEFW'], syntax: 'DW value, …', doc: 'Stores 16-bit words, high byte first.' },
  DS: { aliases: ['DEFS'], syntax: 'DS count[, fill]', doc: 'Skips bytes of program memory, or fills them.' },
  ALIGN: { syntax: 'ALIGN size', doc: 'Skips to the next address that is a multiple of the size.' },
  PHASE: { syntax: 'PHASE address', doc: 'What follows is stored here, but runs at the address, once the program has copied it there.' },
  DEPHASE: { takesNoOperands: true, syntax: 'DEPHASE', doc: 'Ends a PHASE, and continues after its stored bytes.' },
  VECTOR: { syntax: 'VECTOR address, handler', doc: "Stores a handler's address at a vector. The current address stays." },
  EQU: { aliases: ['='], names: true, syntax: 'name EQU value', doc: 'Names a number, a register, a working register or pair, or a bit.' },
  SET: { names: true, syntax: 'name SET value', doc: 'Like EQU, but a later SET may change the value.' },
  RAM_ORG: { syntax: 'RAM_ORG address', doc: 'Sets the register address of the next RAM_DS.' },
  RAM_DS: { names: true, syntax: 'name RAM_DS count', doc: 'Reserves registers for a variable.' },
  INCLUDE: { takesText: true, syntax: 'INCLUDE "file"', doc: 'Assembles another file here.' },
  CHIP: { takesText: true, syntax: 'CHIP file', doc: "Includes a chip's register file. Those of the supported chips are built in." },
  END: { syntax: 'END [label]', doc: 'Ends this file. What follows is not read.' },
  MACRO: { names: true, block: 'body', syntax: 'name MACRO parameter, …', doc: 'Defines a macro, up to ENDM. Its labels are local to each use.' },
  ENDM: { aliases: ['ENDMAC', 'ENDMACRO', 'MEND', 'MACEND'], block: 'endbody', takesNoOperands: true, syntax: 'ENDM', doc: 'Ends a macro or a REPT.' },
  LOCAL: { syntax: 'LOCAL name, …', doc: 'Makes names local to each use of the macro.' },
  EXITM: { takesNoOperands: true, syntax: 'EXITM', doc: 'Leaves the macro or REPT early.' },
  REPT: { aliases: ['REPEAT'], block: 'body', syntax: 'REPT count', doc: 'Repeats the lines up to ENDR.' },
  ENDR: { aliases: ['ENDREPT', 'ENDREP', 'ENDREPEAT'], block: 'endbody', takesNoOperands: true, syntax: 'ENDR', doc: 'Ends a REPT.' },
  IF: { block: 'if', syntax: 'IF condition', doc: 'Assembles what follows if the condition is not 0.' },
  IFDEF: { block: 'if', syntax: 'IFDEF name', doc: 'Assembles what follows if the name is defined above.' },
  IFNDEF: { block: 'if', syntax: 'IFNDEF name', doc: 'Assembles what follows unless the name is defined above.' },
  ELSEIF: { aliases: ['ELIF'], block: 'else', syntax: 'ELSEIF condition', doc: 'Tries another condition if no branch was taken.' },
  ELSEIFDEF: { block: 'else', syntax: 'ELSEIFDEF name', doc: 'Like IFDEF, if no branch was taken.' },
  ELSEIFNDEF: { block: 'else', syntax: 'ELSEIFNDEF name', doc: 'Like IFNDEF, if no branch was taken.' },
  ELSE: { block: 'else', takesNoOperands: true, syntax: 'ELSE', doc: 'Assembles what follows if no branch was taken.' },
  ENDIF: { aliases: ['ENDC'], block: 'endif', takesNoOperands: true, syntax: 'ENDIF', doc: 'Ends a conditional.' },
  ERROR: { takesText: true, syntax: 'ERROR "message"', doc: 'Fails the build with a message.' },
  WARNING: { takesText: true, syntax: 'WARNING "message"', doc: 'Gives a warning.' },
  PUBLIC: { aliases: ['GLOBAL'], syntax: 'PUBLIC name, …', doc: 'Marks names as exported, as a double colon does.' },
  EXTERN: { aliases: ['EXTERNAL', 'EXTRN'], syntax: 'EXTERN name, …', doc: 'Declares names that another file defines. There is no linker: INCLUDE that file.' },
  LIST: { takesText: true, syntax: 'LIST [ON|OFF]', doc: 'Resumes or suspends the listing.' },
  NOLIST: { takesNoOperands: true, syntax: 'NOLIST', doc: 'Suspends the listing.' },
  TITLE: { aliases: ['SUBTITLE', 'SUBTTL'], takesText: true, syntax: 'TITLE text', doc: 'Has no effect: the listing has no page headings.' },
  PAGE: { aliases: ['EJECT', 'NEWPAGE', 'PAGELEN', 'PAGEWIDTH'], takesText: true, syntax: 'PAGE', doc: 'Has no effect: the listing has no pages.' },
} satisfies Record<string, Description>;

export type DirectiveName = keyof typeof descriptions;

export const directives: readonly Directive[] = Object.entries<Description>(descriptions).map(
  ([name, description]) => ({ name: name as DirectiveName, aliases: [], ...description }),
);

const bySpelling = new Map(
  directives.flatMap((directive) =>
    [directive.name, ...directive.aliases].flatMap((name) => [
      [name, directive] as const,
      [`.${name}`, directive] as const,
    ]),
  ),
);

/** In any case, with or without the dot. `ELSE IF` is ELSEIF. */
export function findDirective(spelling: string): Directive | undefined {
  const upper = spelling.toUpperCase();
  return bySpelling.get(upper.includes('ELSE') ? upper.replace(/\s+\.?/, '') : upper);
}
