/** The user named a key, a pin or a level that the board does not have. The message says what there is. */
export class BoardError extends Error {}
