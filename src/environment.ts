interface DenoGlobal {
  readonly permissions?: { querySync?(descriptor: { name: 'env'; variable: string }): { readonly state: string } };
}

/** False in Deno without the permission, where reading the variable would prompt the user or throw. */
export function mayReadEnvironment(variable: string): boolean {
  const permission = (globalThis as { Deno?: DenoGlobal }).Deno?.permissions?.querySync?.({ name: 'env', variable });
  return permission === undefined || permission.state === 'granted';
}
