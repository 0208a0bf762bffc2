/** An error as Excel reports one. Codes that start "Host" are for what Excel might allow and this host does not. */
export class Refusal extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function refuse(code: string, message: string): never {
  throw new Refusal(code, message);
}

export function check(sound: unknown, message: string): void {
  if (!sound) refuse('InvalidArgument', message);
}
