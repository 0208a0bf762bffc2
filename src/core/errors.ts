/**
 * Input that Wardcast cannot use. The message is shown to the user as it stands, so it names the
 * cause, the place and the way out. Any other error is a fault in Wardcast.
 */
export class InputError extends Error {
  override readonly name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
