// The build for browsers and edge workers generates no code. Workers forbid it, and some refuse a bundle that could.

export function disableCodeGeneration(): void {}

export function generate<F>(_describe: () => unknown): F | undefined {
  return undefined;
}
