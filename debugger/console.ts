import { findSymbol, type Program } from '../toolchain/assembler';
import { parseDuration, type Stimulus } from '../toolchain/project';
import { pinName, pinsOf } from '../chip';
import type { Debugger } from './debugger';
import { DebugError } from './errors';
import {
  completeExpression,
  startingWith,
  type Completion,
  type Completions,
} from './expressions/completion';
import { drive, pressKey, releaseKey, resetChip, stimulate } from './edits';
import { parse } from './expressions/syntax';

interface Command {
  name: string;
  usage: string;
  doc: string;
  /** Gives the reply. */
  run(debug: Debugger, argument: string): string;
  choices?(debug: Debugger): string[];
}

const keyNames = ({ board }: Debugger): string[] => board.keypad.keys.map(({ name }) => name);

function stimulus(kind: Stimulus['kind'], argument: string, doc: string): Command {
  return {
    name: kind,
    usage: `${kind} ${argument}`,
    doc,
    run: (debug, text) => stimulate(debug, { kind, text }),
  };
}

const commands: Command[] = [
  {
    name: 'drive',
    usage: 'drive PIN=LEVEL',
    doc: 'Drives a port pin or nRESET with 0, 1 or z, or sets VDD to volts',
    run: drive,
    choices: ({ program, project }) => [
      ...pinsOf(program.device, project.package).map(pinName),
      'nRESET',
      'VDD',
    ],
  },
  {
    name: 'press',
    usage: 'press KEY [for TIME]',
    doc: 'Holds a key down, until it is released or for a time such as 100ms',
    run: pressCommand,
    choices: keyNames,
  },
  {
    name: 'release',
    usage: 'release KEY',
    doc: 'Lets go of a key',
    run: (debug, name) => releaseKey(debug, name),
    choices: keyNames,
  },
  {
    ...stimulus(
      'interrupt',
      'VECTOR',
      'Requests an interrupt, by name or address; add @1ms for later, or @0/4ms to repeat',
    ),
    choices: ({ program }) => program.device.interruptSources.map(({ name }) => name),
  },
  stimulus('set', 'PLACE=VALUE', 'Assigns as hardware would, so also a pending flag; takes @TIME/PERIOD too'),
  stimulus('hold', 'PLACE=VALUE', 'Makes a register or a bit always read so'),
  stimulus('free', 'PLACE', 'Ends a hold'),
  {
    name: 'reset',
    usage: 'reset chip',
    doc: 'Pulses nRESET',
    run(debug, argument) {
      if (!/^(chip)?$/i.test(argument)) throw new DebugError(`Write "reset chip", not "reset ${argument}"`);
      return resetChip(debug);
    },
    choices: () => ['chip'],
  },
  { name: 'help', usage: 'help', doc: 'Shows this text', run: help },
];

/** Nothing for a line that is no command. A symbol with a command's name wins where the line can be an expression. */
export function findCommand(line: string, program: Program): ((debug: Debugger) => string) | undefined {
  const [, word, argument] = /^(\w+)(?:\s+(\S.*))?$/.exec(line.trim()) ?? [];
  const command = commands.find(({ name }) => name === word?.toLowerCase());
  if (!command || (findSymbol(program, word) && isExpression(line))) return undefined;
  if (!argument && !['reset', 'help'].includes(command.name)) throw new DebugError(`Write ${command.usage}`);
  return (debug) => command.run(debug, argument ?? '');
}

function isExpression(line: string): boolean {
  try {
    return Boolean(parse(line));
  } catch {
    return false;
  }
}

export function completeConsoleLine(text: string, debug: Debugger): Completions {
  const [, word, argument] = /^\s*(\w+)\s+([^\s=]*)$/.exec(text) ?? [];
  const choices = commands.find(({ name }) => name === word?.toLowerCase())?.choices?.(debug);
  if (choices)
    return startingWith(
      argument,
      text,
      choices.map((label) => ({ label, kind: 'constant' })),
    );

  const { start, items } = completeExpression(text, debug.program);
  const names = commands.map(({ name, doc }): Completion => ({ label: name, kind: 'keyword', detail: doc }));
  const isFirstWord = text.slice(0, start).trim() === '';
  return {
    start,
    items: [...(isFirstWord ? startingWith(text.slice(start), text, names).items : []), ...items],
  };
}

function pressCommand(debug: Debugger, argument: string): string {
  const [name, time] = argument.split(/\s+for\s+/i);
  if (time === undefined) return pressKey(debug, name);
  const seconds = parseDuration(time);
  if (seconds === undefined) throw new DebugError(`"${time}" is not a time, such as 100ms`);
  pressKey(debug, name);
  releaseKey(debug, name, seconds);
  return `${name} is down for ${time}`;
}

function help(): string {
  const lines = [
    ...commands.map(({ usage, doc }) => [usage, doc]),
    ['EXPRESSION', 'Shows a value: R0, ticks,d, FLAGS.Z, @R1, bank1[0EFH], set2[0C0H..0CFH], $time'],
    ['PLACE = VALUE', 'Assigns: R0 = 5, FLAGS.C = 1, PC = main'],
  ];
  return lines.map(([usage, doc]) => `${usage.padEnd(22)}${doc}`).join('\n');
}
