// Nest does not run in a browser or an edge worker.

export const announceField = (_owner: object, _name: string): void => {};
