import { simulateProtocols } from '../../lib/protocols/simulate';

/** A path-vector protocol, as a user would write it. */
export const pathVector = {
  name: 'path-vector',
  router(self) {
    const offers = new Map();
    let best = { distance: Infinity, path: [] };
    function choose() {
      let next = { distance: self.id === self.destination ? 0 : Infinity, path: [self.id], port: -1 };
      for (const [port, offer] of offers) {
        const distance = self.cost(port) + offer.distance;
        if (distance < next.distance && !offer.path.includes(self.id)) {
          next = { distance, path: [self.id, ...offer.path], port };
        }
      }
      self.setRoute(next.port, next.distance);
      if (next.distance !== best.distance || `${next.path}` !== `${best.path}`) {
        self.sendAll(0, next.distance, next.path);
      }
      best = next;
    }
    return {
      start: choose,
      receive(port, _kind, distance, path) {
        offers.set(port, { distance, path });
        choose();
      },
      linkChanged(port, costBefore) {
        if (self.cost(port) === Infinity) offers.delete(port);
        if (costBefore === Infinity) self.send(port, 0, best.distance, best.path);
        choose();
      },
    };
  },
};

export const protocolOf = (start, more = {}, fields = {}) => ({
  name: 'mine',
  router: (self) => ({ start: () => start(self), receive() {}, linkChanged() {}, ...more }),
  ...fields,
});

export const outcomeOf = async (...call) => (await simulateProtocols(...call))[0].outcome;
