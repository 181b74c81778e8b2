import * as z from 'zod/mini';
import { handler, optional, type Feature, type Handler } from '../handler';
import { board } from './board';
import { breakpoints } from './breakpoints';
import { chip } from './chip';
import { dataBreakpoints } from './data-breakpoints';
import { editor } from './editor';
import { evaluation } from './evaluation';
import { execution } from './execution';
import { faults } from './faults';
import { lifecycle } from './lifecycle';
import { memory } from './memory';
import { signals } from './signals';
import { stack } from './stack';
import { variables } from './variables';

// prettier-ignore
const features: Feature[] = [
  lifecycle, breakpoints, dataBreakpoints, faults, execution, stack, variables, evaluation, memory, editor,
  board, signals, chip,
];

const flag = optional(z.boolean());

const initialize = handler(
  z.object({
    clientID: optional(z.string()),
    linesStartAt1: flag,
    columnsStartAt1: flag,
    pathFormat: optional(z.enum(['path', 'uri'])),
    supportsVariableType: flag,
    supportsInvalidatedEvent: flag,
    supportsMemoryEvent: flag,
  }),
  (adapter, traits) => {
    adapter.initialize(traits);
    return Object.assign({}, ...features.map(({ capabilities }) => capabilities));
  },
);

export const handlers: ReadonlyMap<string, Handler> = new Map([
  ['initialize', initialize],
  ...features.flatMap((feature) => Object.entries(feature.handlers)),
]);
