// Bytes to source. layout.ts turns the walk of control flow into code, words and data, with the numbers that
// addresses.ts finds to be addresses. labels.ts names what is referred to, and disassemble.ts writes the lines.
// A wrong guess makes the output less clear, but never changes its bytes.
export { disassemble } from './disassemble';
export { Layout } from './layout';
