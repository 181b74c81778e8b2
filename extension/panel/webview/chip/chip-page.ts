// The Chip view: the CPU in the header, one of four tabs, and beside them the watches and the selected byte.
import type { ChipDescription } from '../../../../debugger';
import { arrowKeys, ITEM } from '../arrow-keys';
import { call, recall, remember } from '../connection';
import { button, element, textBox } from '../dom';
import type { OpenPage, Page, RunState } from '../page';
import { placeOf, showTips, type ByteCell } from './byte-cell';
import { CpuStrip } from './cpu-strip';
import { Inspector } from './inspector';
import { InterruptTable } from './interrupt-table';
import { Peripherals } from './peripherals';
import { ProgramMemory } from './program-memory';
import { RegisterFile } from './register-file';
import { snapshotOf, type Tab } from './snapshot';
import { Watches } from './watches';

export const openChipPage: OpenPage = async (refreshSoon) =>
  new ChipPage(await call('sam8/chip', {}), refreshSoon);

class ChipPage implements Page {
  readonly header: Node[];
  readonly node: HTMLElement;
  private readonly strip = new CpuStrip();
  private readonly registers: RegisterFile;
  private readonly peripherals: Peripherals;
  private readonly memory: ProgramMemory;
  private readonly watches: Watches;
  private readonly inspector = new Inspector((expression) => this.watches.add(expression));
  private readonly tabs: { name: string; content: Tab; tab: HTMLElement; panel: HTMLElement }[];
  private shown?: Tab;

  constructor(
    private readonly chip: ChipDescription,
    private readonly refreshSoon: () => void,
  ) {
    const select = (cell: ByteCell): void => this.inspector.select(cell);
    this.registers = new RegisterFile(
      chip.bytes.map(({ location }) => placeOf(location)),
      select,
    );
    this.peripherals = new Peripherals(
      chip.bytes.flatMap(({ register }) => register ?? []),
      select,
    );
    this.memory = new ProgramMemory(chip, select, refreshSoon);
    this.watches = new Watches(refreshSoon);

    const contents: Record<string, Tab> = {
      Registers: this.registers,
      Peripherals: this.peripherals,
      'Program memory': this.memory,
      Interrupts: new InterruptTable(),
    };
    this.tabs = Object.entries(contents).map(([name, content]) => {
      const tab = element('button', { ...ITEM, role: 'tab' }, name);
      for (const type of ['focus', 'click']) tab.addEventListener(type, () => this.showTab(content));
      return {
        name,
        content,
        tab,
        panel: element('div', { role: 'tabpanel', 'aria-label': name }, content.node),
      };
    });
    const tabList = arrowKeys(element('div', { role: 'tablist' }, ...this.tabs.map(({ tab }) => tab)));
    const goTo = textBox('Go to name or address', (text) => this.select(text, this.shown !== this.memory));
    const side = element('aside', {}, this.watches.node, this.inspector.node);
    this.header = [
      this.strip.node,
      element('nav', {}, tabList, goTo, sideSwitch(side)),
      this.strip.stopwatch,
    ];
    this.node = element('div', { class: 'chip' }, ...this.tabs.map(({ panel }) => panel), side);
    showTips(this.node);
    this.showTab(contents[recall('tab', '')] ?? this.registers);
  }

  async refresh(): Promise<RunState> {
    const watches = this.watches.expressions;
    const memoryRows = this.memory.rowsInSight();
    const state = snapshotOf(this.chip, await call('sam8/chipState', { watches, memoryRows }));
    this.strip.show(state);
    for (const { content } of this.tabs) content.show(state);
    this.watches.show(watches, state);
    this.inspector.show();
    return state;
  }

  async select(expression: string, meansRegister = false): Promise<void> {
    const { location } = await call('sam8/locate', { expression, meansRegister });
    if (location.space === 'code') {
      this.showTab(this.memory);
      return this.memory.focus(location.address);
    }
    const place = placeOf(location);
    const { peripherals, registers } = this;
    const tab = this.shown === peripherals && peripherals.cells.has(place) ? peripherals : registers;
    const cell = tab.cells.get(place);
    if (!cell) throw new Error(`There is no register at ${place}`);
    this.showTab(tab);
    cell.node.focus();
  }

  private showTab(wanted: Tab): void {
    this.shown = wanted;
    for (const { name, content, tab, panel } of this.tabs) {
      tab.ariaSelected = String(content === wanted);
      panel.hidden = content !== wanted;
      if (content === wanted) remember('tab', name);
    }
    this.refreshSoon();
  }
}

/** A narrow view has room for either the side column or all of the upper registers in a row. */
function sideSwitch(side: HTMLElement): HTMLElement {
  const show = (isShown: boolean): void => {
    side.hidden = !isShown;
    node.ariaPressed = String(isShown);
    remember('side', isShown);
  };
  const node = button('Details', 'Show or hide the watches and the selected byte', () =>
    show(Boolean(side.hidden)),
  );
  show(recall('side', true));
  return node;
}
