// The Remote view: the board's keys, and what comes out of the chip's pins.
import { formatFrequency } from '../../../../toolchain/project/units';
import type { BoardInput } from '../../../../debug-adapter/protocol';
import { call } from '../connection';
import { button, element, setText } from '../dom';
import type { OpenPage } from '../page';
import { moment } from '../quantities';
import { FrameList } from './frame-list';
import { attachKeyboard, attachPointer } from './gestures';
import { Keypad } from './keypad';
import { Pinout } from './pinout';
import { Power } from './power';
import { WaveformView } from './waveform';

export const openRemotePage: OpenPage = async (refreshSoon, signal) => {
  const board = await call('sam8/board', {});
  const send = (input: BoardInput): void => void call('sam8/input', input).then(refreshSoon);

  const waveform = new WaveformView(board, refreshSoon);
  const frames = new FrameList(board, (frame) => waveform.showFrame(frame));
  const keypad = new Keypad(board.keys, send, signal);
  const power = new Power(send);
  const pinout = new Pinout(board, send, waveform);
  attachPointer(waveform);
  attachKeyboard(waveform);

  const time = element('span', { class: 'time' });
  const chip = element(
    'span',
    { class: 'hint device' },
    `${board.device} at ${formatFrequency(board.clockHz)}`,
  );
  const reset = button('Reset chip', 'Pulse nRESET', () => send({ kind: 'reset' }), { class: 'needs-run' });
  const parts =
    board.legs.length > 0
      ? [keypad, waveform, frames, pinout, power].map(({ node }) => node)
      : [
          element(
            'p',
            {},
            `The pins of the ${board.device} are not modelled. The Chip view shows its registers.`,
          ),
        ];

  let seconds = 0;
  return {
    header: [time, chip, reset],
    node: element('div', { class: 'board' }, ...parts),
    async refresh() {
      const state = await call('sam8/boardState', {});
      const wentBack = state.seconds < seconds;
      ({ seconds } = state);
      setText(time, moment(seconds, state.running ? 2 : 6));
      for (const part of [keypad, power, pinout]) part.show(state);
      await frames.update(state.frameCount, wentBack);
      await waveform.update(state, frames.frames);
      return state;
    },
  };
};
