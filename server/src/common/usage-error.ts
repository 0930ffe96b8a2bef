/** A request that cannot be met as asked. Its message is written for the user. */
export class UsageError extends Error {}
