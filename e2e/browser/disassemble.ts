import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, type Checks } from '../checks';
import { folderWith } from '../workspace';
import type { Workbench } from './workbench';

const OWN_SOURCE = '; Not to be replaced\n';
const ACTIVE_TAB = '.editor-group-container.active .tab.active';

export function disassembleChecks(code: Workbench): Checks {
  const folder = folderWith({
    'sam8.json': '{ "device": "S3C9488", "symbols": "lamp.sym" }',
    'lamp.sym': 'blink EQU 0100H\n',
    'lamp.hex': ':05010000E6D6048BFBB4\n:00000001FF\n',
    'damaged.hex': ':05010000E6D6048BFB00\n:00000001FF\n',
    'lamp.sam8': OWN_SOURCE,
  });
  const fromExplorer = async (file: string): Promise<void> =>
    code.contextMenu(await code.see('.explorer-item', file), 'Disassemble');

  return {
    async "the palette opens the image in front, with the project's device and names"() {
      await code.openFolder(folder);
      await code.goTo('lamp.hex', ':05');
      await code.command('SAM8: Disassemble');
      await code.see(ACTIVE_TAB, 'lamp-2.sam8');
      await code.see('.view-line', /JR\s+blink/);
      await code.hover(/LD\s+OSCCON/, 'OSCCON', /D6H/);
    },

    async 'it is saved beside the image, and replaces nothing'() {
      await code.press('Control+S');
      await eventually(async () =>
        assert.match(readFileSync(join(folder, 'lamp-2.sam8'), 'utf8'), /^blink:/m),
      );
      assert.equal(readFileSync(join(folder, 'lamp.sam8'), 'utf8'), OWN_SOURCE);
    },

    async "the Explorer's menu does the same, and says what is wrong with a damaged image"() {
      await fromExplorer('damaged.hex');
      await code.see('.notification-toast', /damaged\.hex.*checksum/);
      await fromExplorer('lamp.hex');
      await code.see(ACTIVE_TAB, 'lamp-3.sam8');
      await code.press('Control+S');
      await code.see('.explorer-item', 'lamp-3.sam8');
    },
  };
}
