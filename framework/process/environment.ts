/** Our own environment with the variables applied. An empty value unsets its variable. */
export function environmentWith(variables: Readonly<Record<string, string>>): NodeJS.ProcessEnv {
  const merged = Object.entries({ ...process.env, ...variables });
  return Object.fromEntries(merged.filter(([name]) => variables[name] !== ''));
}
