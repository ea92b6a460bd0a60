let hasRead = false;

/** The readers of a user's files call this. From then on, any data in this process may stem from one. */
export function noteOwnFile(): void {
  hasRead = true;
}

export function hasReadOwnFile(): boolean {
  return hasRead;
}
