import { onKeys } from '../dom';
import { LABEL_WIDTH, laneAt } from './plot';
import { panned, zoomed, type TimeWindow } from './time-window';
import type { WaveformView } from './waveform';

const DRAG_PIXELS = 4;

export function attachPointer(view: WaveformView): void {
  const { canvas, picture } = view;
  const fraction = (pixels: number): number => pixels / (canvas.clientWidth - LABEL_WIDTH);
  let grip: { x: number; window: TimeWindow; dragged: boolean } | undefined;

  canvas.addEventListener('wheel', (event) => {
    const { deltaX, deltaY, offsetX, ctrlKey, metaKey, shiftKey } = event;
    // A pinch comes as the wheel with Ctrl. The wheel alone scrolls the page.
    if (ctrlKey || metaKey) view.look(zoomed(picture.window, 2 ** (deltaY / 150), view.timeAt(offsetX)));
    else if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY))
      view.look(panned(picture.window, fraction(deltaX || deltaY)));
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
  canvas.addEventListener('pointerdown', ({ button, pointerId, offsetX }) => {
    if (button !== 0) return;
    canvas.setPointerCapture(pointerId);
    grip = { x: offsetX, window: picture.window, dragged: false };
  });
  canvas.addEventListener('pointermove', ({ offsetX }) => {
    if (!grip) return;
    grip.dragged ||= Math.abs(offsetX - grip.x) > DRAG_PIXELS;
    if (grip.dragged) view.look(panned(grip.window, fraction(grip.x - offsetX)));
  });
  canvas.addEventListener('pointerup', ({ offsetX, offsetY, shiftKey }) => {
    if (!grip || grip.dragged) return;
    view.select(laneAt(offsetY));
    if (offsetX >= LABEL_WIDTH) void view.place(shiftKey ? 'B' : 'A', view.timeAt(offsetX), !shiftKey);
  });
  canvas.addEventListener('lostpointercapture', () => (grip = undefined));
}

export function attachKeyboard(view: WaveformView): void {
  const { canvas, picture } = view;
  const lane = (): number => picture.pins.indexOf(picture.selectedPin ?? '');
  const placeInMiddle = (cursor: 'A' | 'B', openSource: boolean): Promise<void> =>
    view.place(cursor, (picture.window.from + picture.window.to) / 2, openSource, Infinity);
  onKeys(canvas, {
    '+': () => view.zoom(1 / 2),
    '=': () => view.zoom(1 / 2),
    '-': () => view.zoom(2),
    arrowleft: () => view.look(panned(picture.window, -0.1)),
    arrowright: () => view.look(panned(picture.window, 0.1)),
    arrowup: () => view.select(lane() - 1),
    arrowdown: () => view.select(lane() + 1),
    a: () => placeInMiddle('A', false),
    b: () => placeInMiddle('B', false),
    enter: () => placeInMiddle('A', true),
    escape: () => view.clearCursors(),
  });
}
