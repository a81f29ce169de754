import { StableHeap, doubled } from './heap';

/** Pending events, in flat arrays whose slots are reused: adding one allocates nothing. */
export class EventQueue {
  readonly order = new StableHeap();
  /** The arc at whose tail a message arrives, or the complement of a timer's router. */
  targets = new Int32Array(64);
  kinds = new Int32Array(64);
  values = new Float64Array(64);
  /** The life of the link or router when the event was made. The event dies with that life. */
  lives = new Int32Array(64);
  readonly payloads: unknown[] = [];
  private freeSlots = new Int32Array(64);
  private slots = 0;

  clear(): void {
    this.order.clear();
    this.slots = 0;
    this.payloads.length = 0;
  }

  add(time: number, target: number, life: number, kind: number, value: number, payload: unknown): void {
    const free = this.slots - this.order.size;
    const slot = free > 0 ? this.freeSlots[free - 1] : this.newSlot();
    this.targets[slot] = target;
    this.lives[slot] = life;
    this.kinds[slot] = kind;
    this.values[slot] = value;
    this.payloads[slot] = payload;
    this.order.push(time, slot);
  }

  /** The slot of the earliest event. Read it before the next `add`. */
  take(): number {
    const slot = this.order.pop();
    this.freeSlots[this.slots - this.order.size - 1] = slot;
    return slot;
  }

  private newSlot(): number {
    if (this.slots === this.targets.length) {
      this.targets = doubled(this.targets);
      this.kinds = doubled(this.kinds);
      this.values = doubled(this.values);
      this.lives = doubled(this.lives);
      this.freeSlots = doubled(this.freeSlots);
    }
    return this.slots++;
  }
}
