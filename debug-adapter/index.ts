// The Debug Adapter Protocol over debugger/. session.ts hands each request to its handler in requests/, where a
// file holds the requests that belong together. They act on the `Adapter` of adapter.ts, which builds the program
// (build.ts), runs it in slices (pacer.ts) and tells the client what happens (events.ts). protocol.ts has all that we
// add to DAP.
export { Session } from './session';
