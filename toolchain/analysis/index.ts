// What can be told of a program without running it. flow/ follows its bytes from reset and from every vector, and
// findings/ draws the bugs from what that shows. Both leave out whatever they are not sure of.
export { findingKinds, findOtherChip, findProblems, type FindingCode, type FindingKind } from './findings';
export { analyseFlow, deepestStack, namedAddress, type Flow, type Routine } from './flow';
