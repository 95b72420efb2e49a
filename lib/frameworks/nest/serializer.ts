// `ClassSerializerInterceptor` walks an instance's own properties and never calls `toJSON()`. So class-transformer, where
// the app has it, is told to show each field as `toJSON()` would.
import { isShown, Kind, modelOfInstance, reaches, show, watchFields } from "../../core";

interface Seen {
  readonly obj: Record<string, unknown>;
  readonly key: string;
  readonly value: unknown;
}

function shown({ obj, key, value }: Seen): unknown {
  const field = modelOfInstance(obj)?.field(key);
  if (!field) return value;
  if (!isShown(field)) return undefined;
  // A nested class, and what a @Transform of the app's has changed, stay class-transformer's to walk.
  const isOurs = value === obj[key] && !reaches(field.shape, ({ kind }) => kind === Kind.Object);
  return isOurs ? show(field.shape, value, { value: obj, outer: undefined }) : value;
}

export function guardSerializer(): void {
  import("class-transformer").then(
    ({ Transform }) => watchFields(Transform(shown, { toPlainOnly: true })),
    // An app without it has no such interceptor.
    () => {},
  );
}
