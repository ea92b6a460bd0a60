/** The processor time of all this process's threads, so that compiling and collecting garbage are charged too. */
export function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
