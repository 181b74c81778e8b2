// Puts the chip's facts and a program's lines into words, for hovers, hints and completion. Start at register.ts,
// which lays out a register with its fields. register-use.ts finds what a line does to one, timing.ts what time
// follows from that, and operand.ts which register an operand reaches. The other files each describe one kind of thing.
export { describeFlags, describeFormCycles } from './instruction';
export { fieldCode, registerFacts } from './register';
