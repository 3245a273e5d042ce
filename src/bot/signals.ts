/** After the first signal the handlers are gone, so a second one ends the process at once. */
export function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    function stop(signal: NodeJS.Signals): void {
      process.off('SIGTERM', stop).off('SIGINT', stop);
      resolve(signal);
    }
    process.on('SIGTERM', stop).on('SIGINT', stop);
  });
}
