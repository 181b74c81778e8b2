// The TextMate grammar, made from the assembler's own tables, so that the two know the same words.
import { binaryOperators, directives, unaryOperators, type Directive } from '../toolchain/assembler';
import { conditionCodes, devices, formsOf, mnemonics, type Mnemonic } from '../chip';

interface Rule {
  name?: string;
  match?: string;
  begin?: string;
  end?: string;
  include?: string;
  captures?: Record<number, { name: string }>;
  patterns?: Rule[];
}

const WORD_CHARACTER = '[\\w?$]';
const WORD_START = `(?<!${WORD_CHARACTER})`;
const WORD_END = `(?!${WORD_CHARACTER})`;
const NAME = `\\.?[A-Za-z_?$]${WORD_CHARACTER}*+`;
const LOCAL_LABEL = `@${WORD_CHARACTER}++|\\d+\\$`;

const isWord = (text: string): boolean => /\w/.test(text);
const whole = (pattern: string): string => `${WORD_START}(?i:${pattern})${WORD_END}`;
const anyOf = (words: Iterable<string>): string => whole([...words].join('|'));

function mnemonicsWhere(test: (mnemonic: Mnemonic) => boolean): string {
  return anyOf((Object.keys(mnemonics) as Mnemonic[]).filter(test));
}

function directivesWhere(test: (directive: Directive) => unknown): string {
  const spellings = directives.filter(test).flatMap(({ name, aliases }) => [name, ...aliases]);
  return `\\.?${anyOf(spellings.filter(isWord))}`;
}

function token(scope: string, match: string): Rule {
  return { name: `${scope}.sam8`, match };
}

function captures(scopes: string[]): Rule['captures'] {
  return Object.fromEntries(scopes.map((scope, index) => [index + 1, { name: `${scope}.sam8` }]));
}

/** An operation takes the rest of the line, so a keyword among its operands is an ordinary name. */
function statement(begin: string, scopes: string[], patterns: Rule[] = [{ include: '#operands' }]): Rule {
  return { begin, end: '(?=;)|$', captures: captures(scopes), patterns };
}

function operandRules(): Rule[] {
  const operators = [...binaryOperators.keys(), ...unaryOperators.keys()];
  const signs = operators.filter((text) => !isWord(text)).sort((a, b) => b.length - a.length);
  const registers = new Set(devices.flatMap(({ registers }) => registers.all.map(({ name }) => name)));
  return [
    { include: '#strings' },
    token('variable.language.register', whole('RR?(?:1[0-5]|\\d)')),
    token('support.variable.control-register', anyOf(registers)),
    token('constant.numeric.hexadecimal', whole('\\d\\h*H|0X\\h+')),
    token('constant.numeric.binary', whole('[01]+B|0B[01]+')),
    token('constant.numeric.decimal', whole('\\d+')),
    token('constant.language.address', whole('\\$')),
    token('keyword.operator.word', anyOf(operators.filter(isWord).map((word) => word.replace('.', '\\.')))),
    // Where no colon follows, a question mark is a letter of a name.
    token('keyword.operator.conditional', '\\?(?=[^;]*:)|:'),
    token('keyword.operator.addressing', '[#@]'),
    token('keyword.operator', signs.map((sign) => sign.replace(/[|^+*]/g, '\\$&')).join('|')),
    token('punctuation.separator', ','),
  ];
}

function lineRules(): Rule[] {
  const [label, colon, directive] = [
    'entity.name.function.label',
    'punctuation.separator.label',
    'keyword.other.directive',
  ];
  const [jump, condition] = ['keyword.control.instruction', 'constant.language.condition'];
  const keyword = `${mnemonicsWhere(() => true)}|${directivesWhere(() => true)}`;
  const definedName = `^\\s*(${NAME})\\s*(::?)?\\s*`;
  const conditional = mnemonicsWhere((each) => formsOf(each).some(({ operands }) => operands[0] === 'cc'));
  const elseIf = `\\.?${whole('ELSE\\s+\\.?IF(?:N?DEF)?')}`;
  return [
    token('comment.line.semicolon', ';.*'),
    statement(`${definedName}(${directivesWhere(({ name }) => name === 'MACRO')})`, [
      'entity.name.function.macro',
      colon,
      directive,
    ]),
    statement(`${definedName}(${directivesWhere(({ names }) => names)}(?!\\s*(?:[,;]|$))|=)`, [
      'variable.other.constant',
      colon,
      directive,
    ]),
    { match: `^\\s*(${NAME}|${LOCAL_LABEL})\\s*(::?)`, captures: captures([label, colon]) },
    token(label, `^(?:${LOCAL_LABEL})`),
    token(label, `^(?!${keyword})${NAME}(?=\\s*(?:;|$)|\\s+${NAME}(?!\\s*,))`),
    statement(`(${conditional})\\s+(${anyOf(conditionCodes.keys())})(?=\\s*,)`, [jump, condition]),
    statement(`(${mnemonicsWhere((each) => mnemonics[each].flow !== 'next')})`, [jump]),
    statement(`(${mnemonicsWhere((each) => mnemonics[each].flow === 'next')})`, [
      'keyword.other.instruction',
    ]),
    statement(
      `(${directivesWhere(({ takesText }) => takesText)})`,
      [directive],
      [{ include: '#strings' }, token('string.unquoted', '[^\\s;"\']+')],
    ),
    statement(`(${elseIf}|${directivesWhere(({ block }) => block)})`, ['keyword.control.directive']),
    statement(`(${directivesWhere(() => true)})`, [directive]),
    statement(`(${NAME})`, ['entity.name.function.macro']),
  ];
}

/** It colours a file at once; the language server's tokens then refine it. */
export function textMateGrammar(): object {
  const strings = [
    token('string.quoted.double', '"(?:[^"\\n]|"")*"?'),
    token('string.quoted.single', "'(?:[^'\\n]|'')*'?"),
  ];
  return {
    name: 'SAM8 Assembly',
    scopeName: 'source.sam8',
    patterns: lineRules(),
    repository: { operands: { patterns: operandRules() }, strings: { patterns: strings } },
  };
}
