// The Chip view: the CPU in the header, one of three tabs, and beside them the watches and the selected byte.
import type { Location } from '../../../../chip';
import type { ChipDescription } from '../../../../debugger';
import { arrowKeys, ITEM } from '../arrow-keys';
import { call, recall, remember } from '../connection';
import { element } from '../dom';
import type { OpenPage, Page, RunState } from '../page';
import { Selection, showTips } from './byte-cell';
import { CpuStrip } from './cpu-strip';
import { Inspector } from './inspector';
import { InterruptTable } from './interrupt-table';
import { ProgramMemory } from './program-memory';
import { RegisterFile } from './register-file';
import { Watches } from './watches';

export const openChipPage: OpenPage = async (refreshSoon) =>
  new ChipPage(await call('sam8/chip', {}), refreshSoon);

type Tab = 'Registers' | 'Program memory' | 'Interrupts';

class ChipPage implements Page {
  readonly header: Node[];
  readonly node: HTMLElement;
  private readonly selection: Selection;
  private readonly strip = new CpuStrip();
  private readonly registers: RegisterFile;
  private readonly memory: ProgramMemory;
  private readonly interrupts = new InterruptTable();
  private readonly watches: Watches;
  private readonly inspector: Inspector;
  private readonly tabs: { name: string; tab: HTMLElement; panel: HTMLElement }[];

  constructor(
    chip: ChipDescription,
    private readonly refreshSoon: () => void,
  ) {
    this.selection = new Selection(refreshSoon);
    this.registers = new RegisterFile(chip, this.selection);
    this.memory = new ProgramMemory(chip, this.selection, refreshSoon, (text) => this.select(text));
    this.watches = new Watches(refreshSoon);
    this.inspector = new Inspector((expression) => this.watches.add(expression));

    const panels: Record<Tab, HTMLElement> = {
      Registers: this.registers.node,
      'Program memory': this.memory.node,
      Interrupts: this.interrupts.node,
    };
    this.tabs = Object.entries(panels).map(([name, content]) => {
      const tab = element('button', { ...ITEM, role: 'tab' }, name);
      for (const type of ['focus', 'click']) tab.addEventListener(type, () => this.showTab(name as Tab));
      return { name, tab, panel: element('div', { role: 'tabpanel', 'aria-label': name }, content) };
    });
    const tabList = arrowKeys(element('div', { role: 'tablist' }, ...this.tabs.map(({ tab }) => tab)));
    this.header = [...this.strip.cpu, element('div', { class: 'line' }, tabList, ...this.strip.extras)];
    const side = element('aside', {}, this.watches.node, this.inspector.node);
    this.node = element('div', { class: 'chip' }, ...this.tabs.map(({ panel }) => panel), side);
    showTips(this.node);
    this.showTab(recall<Tab>('tab', 'Registers'));
  }

  async refresh(): Promise<RunState> {
    const watches = this.watches.expressions;
    const selected = this.selection.location;
    const state = await call('sam8/chipState', { selected, watches, memoryRows: this.memory.rowsInSight() });
    for (const part of [this.strip, this.registers, this.memory, this.interrupts]) part.show(state);
    this.watches.show(watches, state);
    this.inspector.show(state.selected, selected && this.registers.notesOn(selected));
    return state;
  }

  async select(expression: string): Promise<void> {
    const { location } = await call('sam8/locate', { expression });
    this.focus(location);
  }

  private focus(location: Location): void {
    const isCode = location.space === 'code';
    this.showTab(isCode ? 'Program memory' : 'Registers');
    (isCode ? this.memory : this.registers).focus(location);
  }

  private showTab(wanted: Tab): void {
    for (const { name, tab, panel } of this.tabs) {
      tab.ariaSelected = String(name === wanted);
      panel.hidden = name !== wanted;
    }
    remember('tab', wanted);
    this.refreshSoon();
  }
}
