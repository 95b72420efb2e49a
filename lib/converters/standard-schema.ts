// The parts of the Standard Schema interface (standardschema.dev) that we call or provide.

export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type StandardResult<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };

/** A schema from zod, valibot, arktype or any other library that follows Standard Schema. */
export interface StandardValidator {
  readonly "~standard": {
    readonly validate: (value: unknown) => StandardResult<unknown> | Promise<StandardResult<unknown>>;
  };
}
