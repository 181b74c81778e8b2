// The editor's features, one in each file. Each takes a `Source` or the `Workspace` and gives plain data in spans, with
// no word of LSP, so lsp/ and the command line can both use it. All of them work on code that is half typed.
export * from './call-hierarchy';
export * from './code-actions';
export * from './code-lens';
export * from './completion';
export * from './diagnostics';
export * from './folding';
export * from './format';
export * from './hover';
export * from './inlay-hints';
export * from './navigation';
export * from './outline';
export * from './rename';
export * from './semantic-tokens';
export * from './signature-help';
export * from './status';
