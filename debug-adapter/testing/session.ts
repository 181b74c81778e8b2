import { join } from 'node:path';
import { PassThrough, Transform } from 'node:stream';
import { onTestFinished } from 'vitest';
import { folderWith } from '../../testing/folder';
import { Session } from '../session';
import { Client } from './client';

export { START } from '../../debugger/testing/target';

/** A client of an adapter in this process. Sources mark their lines with comments such as `; @name`. */
class TestClient extends Client {
  folder;
  files;

  get program() {
    return this.pathOf('main.sam8');
  }

  pathOf(name) {
    return join(this.folder, name);
  }

  /** The file and the line, from 1, that has the mark. */
  find(mark) {
    for (const [name, text] of Object.entries(this.files)) {
      const index = String(text)
        .split('\n')
        .findIndex((line) => line.endsWith(`; @${mark}`));
      if (index >= 0) return { path: this.pathOf(name), line: index + 1 };
    }
    throw new Error(`No line is marked @${mark}`);
  }

  /** Replaces the breakpoints of the first mark's file. Each is a mark, or `{ at: mark }` with options. */
  async breakAt(...wanted) {
    const all = wanted.map((each) => (typeof each === 'string' ? { at: each } : each));
    const path = all.length > 0 ? this.find(all[0].at).path : this.program;
    const breakpoints = all.map(({ at, ...options }) => ({ line: this.find(at).line, ...options }));
    return (await this.ask('setBreakpoints', { source: { path }, breakpoints })).breakpoints;
  }

  async watch(name, options = {}) {
    const { dataId } = await this.ask('dataBreakpointInfo', { name });
    return (await this.ask('setDataBreakpoints', { breakpoints: [{ dataId, ...options }] })).breakpoints[0];
  }

  /** The mark on each frame's line, innermost first. */
  async marks() {
    const markOf = ({ source, line }) => {
      const name = Object.keys(this.files).find((each) => this.pathOf(each) === source?.path);
      const text = this.files[name]?.split('\n')[line - 1] ?? 'no source';
      return /; @(\S+)$/.exec(text)?.[1] ?? text.trim();
    };
    return (await this.frames()).map(markOf);
  }

  /** Makes each request in turn, and gives the marks of the lines that they stop on. */
  async walk(...commands) {
    const marks = [];
    for (const command of commands) {
      await this.go(command);
      marks.push((await this.marks())[0]);
    }
    return marks;
  }

  async runTo(mark) {
    await this.breakAt(mark);
    await this.go('continue');
    await this.ask('setBreakpoints', { source: { path: this.find(mark).path }, breakpoints: [] });
  }

  /** Follows names down the Variables view, and gives the rows there by name. */
  async rows(scope, ...names) {
    const { scopes } = await this.ask('scopes', { frameId: (await this.frames())[0].id });
    let { variablesReference } = scopes.find(({ name }) => name === scope);
    for (const name of names) ({ variablesReference } = (await this.rowsOf(variablesReference))[name]);
    return this.rowsOf(variablesReference);
  }

  async rowsOf(variablesReference, paging = {}) {
    const { variables } = await this.ask('variables', { variablesReference, ...paging });
    return Object.fromEntries(variables.map((row) => [row.name, { ...row, parent: variablesReference }]));
  }
}

export function connect(files = {}) {
  // As through a real pipe, the adapter gets a turn to run between two requests.
  const toAdapter = new Transform({ transform: (chunk, _, pass) => void setImmediate(pass, null, chunk) });
  const toClient = new PassThrough();
  const session = new Session();
  session.setRunAsServer(true);
  session.start(toAdapter, toClient);
  onTestFinished(() => session.shutdown());
  const named = typeof files === 'string' ? { 'main.sam8': files } : files;
  return Object.assign(new TestClient(toClient, toAdapter), { folder: folderWith(named), files: named });
}

/** Stopped on entry, to run at full speed, with the build's summary taken from the output. */
export async function launch(files, configuration = {}, traits = {}) {
  const client = connect(files);
  await client.load({ program: client.program, stopOnEntry: true, speed: 'max', ...configuration }, traits);
  await client.go('configurationDone');
  client.output.shift();
  return client;
}
