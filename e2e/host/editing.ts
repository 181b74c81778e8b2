import assert from 'node:assert/strict';
import { commands, languages, tasks, workspace } from 'vscode';
import type { CodeAction, CompletionList, Diagnostic } from 'vscode';
import { eventually, type Checks } from '../checks';
import { at, create, hoverAt, inWorkspace, open } from './editor';

export const editingChecks: Checks = {
  async 'a hover gives a register and the value written to it'() {
    const document = await create('hover.src', ' ORG 0100H', ' LD T0CON,#4AH');
    await eventually(async () => assert.match(await hoverAt(document, 'T0CON'), /Timer 0 control/));
    assert.match(await hoverAt(document, '4AH'), /► `01` fOSC\/256[^]*► `00` interval/);
  },

  async "completion offers the selected bank's registers first"() {
    const document = await create('complete.sam8', ' ORG 0100H', ' SB1', ' LD ');
    const end = document.lineAt(2).range.end;
    const { items } = await commands.executeCommand<CompletionList>(
      'vscode.executeCompletionItemProvider',
      document.uri,
      end,
    );
    const order = (name: string): string =>
      items.find(({ label }) => (typeof label === 'string' ? label : label.label) === name)!.sortText!;
    assert.ok(order('FMCON') < order('P3CON'));
  },

  async 'the wrong-bank fix selects the bank'() {
    const document = await create('bank.sam8', ' ORG 0100H', ' LD BTCON,#0A0H', ' LD FMCON,#50H', ' JR $');
    const found = (): Diagnostic[] =>
      languages
        .getDiagnostics(document.uri)
        .filter(({ code }) => JSON.stringify(code).includes('wrong-bank'));
    await eventually(() => assert.match(found()[0].message, /P3CON/));
    const actions = await commands.executeCommand<CodeAction[]>(
      'vscode.executeCodeActionProvider',
      document.uri,
      found()[0].range,
    );
    await workspace.applyEdit(actions.find(({ title }) => title.includes('SB1'))!.edit!);
    assert.match(document.getText(), /SB1\s+LD FMCON/);
    await eventually(() => assert.deepEqual(found(), []));
  },

  async 'an included file is understood as part of its program'() {
    const document = await open(inWorkspace('nec-remote', 'keypad.sam8'));
    const symbols = await commands.executeCommand<unknown[]>(
      'vscode.executeReferenceProvider',
      document.uri,
      at(document, 'scan:'),
    );
    assert.ok(symbols.length > 1);
    assert.deepEqual(languages.getDiagnostics(document.uri), []);
  },

  async 'an .asm file is taken only when it is ours'() {
    const other = await create('x86.asm', 'section .text', '  mov eax,1');
    const { uri } = await create('ours.asm', ' ORG 0100H', ' LD BTCON,#0A0H');
    await eventually(async () => assert.equal((await workspace.openTextDocument(uri)).languageId, 'sam8'));
    assert.notEqual(other.languageId, 'sam8');
  },

  async 'a file that the user has associated with another language is left to it'() {
    const files = workspace.getConfiguration('files');
    await files.update('associations', { 'theirs.inc': 'ini' });
    const { uri } = await create('theirs.inc', ' LD BTCON,#0A0H');
    const later = await create('later.inc', ' LD BTCON,#0A0H');
    await eventually(async () =>
      assert.equal((await workspace.openTextDocument(later.uri)).languageId, 'sam8'),
    );
    assert.equal((await workspace.openTextDocument(uri)).languageId, 'ini');
    await files.update('associations', undefined);
  },

  async 'the build task writes a HEX file'() {
    await create('build me.sam8', ' ORG 0200H', ' EI', ' RET');
    const [task] = await tasks.fetchTasks({ type: 'sam8' });
    await tasks.executeTask(task);
    const hex = await eventually(() => workspace.fs.readFile(inWorkspace('build me.hex')));
    assert.match(Buffer.from(hex).toString(), /^:020200009FAFAE\s+:00000001FF/);
  },
};
