// A calendar in front of a heap. Events of the near future wait unsorted in a ring of buckets, and enter the
// heap only when their bucket's time has come, so the heap stays a few levels deep.
import { RankedHeap, doubled } from './heap';

const BUCKETS = 1024;

/** Pending events, in flat arrays whose slots are reused: adding one allocates nothing. */
export class EventQueue {
  size = 0;
  times = new Float64Array(64);
  /** The arc at whose tail a message arrives, or the complement of a timer's router. */
  targets = new Int32Array(64);
  kinds = new Int32Array(64);
  values = new Float64Array(64);
  /** The life of the link or router when the event was made. The event dies with that life. */
  lives = new Int32Array(64);
  readonly payloads: unknown[] = [];
  /** Events of one instant keep the order in which they were added. */
  private ranks = new Float64Array(64);
  /** Chains the slots of a bucket, and the free ones. */
  private nextSlots = new Int32Array(64);
  private readonly firstSlots = new Int32Array(BUCKETS).fill(-1);
  private readonly heap = new RankedHeap();
  private readonly bucketsPerMs: number;
  /** The buckets up to this one, counted from time 0, have been emptied into the heap. */
  private opened = 0;
  private added = 0;
  private slots = 0;
  private freeSlot = -1;

  /** `horizonMs` is how far ahead most events lie. It affects the speed alone. */
  constructor(horizonMs: number) {
    this.bucketsPerMs = (BUCKETS - 2) / (horizonMs || 1);
  }

  clear(): void {
    if (this.size > 0) this.firstSlots.fill(-1);
    this.heap.size = this.size = this.opened = this.added = this.slots = 0;
    this.freeSlot = -1;
  }

  add(time: number, target: number, life: number, kind: number, value: number, payload: unknown): void {
    let slot = this.freeSlot;
    if (slot < 0) slot = this.newSlot();
    else this.freeSlot = this.nextSlots[slot];
    this.times[slot] = time;
    this.targets[slot] = target;
    this.lives[slot] = life;
    this.kinds[slot] = kind;
    this.values[slot] = value;
    this.payloads[slot] = payload;
    this.size++;
    const bucket = Math.floor(time * this.bucketsPerMs);
    // Few events are quicker to sort than to find among empty buckets.
    if (this.size > 8 && bucket > this.opened && bucket < this.opened + BUCKETS && bucket < 2 ** 52) {
      this.ranks[slot] = this.added++;
      this.nextSlots[slot] = this.firstSlots[bucket & (BUCKETS - 1)];
      this.firstSlots[bucket & (BUCKETS - 1)] = slot;
    } else {
      this.heap.push(time, slot, this.added++);
    }
  }

  /** Takes out the earliest event if it lies before `end`, and gives its slot, or -1. Read it before `add`. */
  takeBefore(end: number): number {
    const { heap, firstSlots } = this;
    if (this.size === 0) return -1;
    let due = heap.size === 0 ? Infinity : Math.floor(heap.topKey * this.bucketsPerMs);
    if (heap.size === this.size && due > this.opened) this.opened = due;
    while (this.opened < due && heap.size < this.size) {
      const place = ++this.opened & (BUCKETS - 1);
      for (let slot = firstSlots[place]; slot >= 0; slot = this.nextSlots[slot]) {
        heap.push(this.times[slot], slot, this.ranks[slot]);
        due = this.opened;
      }
      firstSlots[place] = -1;
    }
    if (heap.topKey >= end) return -1;
    const slot = heap.pop();
    this.nextSlots[slot] = this.freeSlot;
    this.size--;
    return (this.freeSlot = slot);
  }

  private newSlot(): number {
    if (this.slots === this.targets.length) {
      this.times = doubled(this.times);
      this.targets = doubled(this.targets);
      this.kinds = doubled(this.kinds);
      this.values = doubled(this.values);
      this.lives = doubled(this.lives);
      this.ranks = doubled(this.ranks);
      this.nextSlots = doubled(this.nextSlots);
    }
    return this.slots++;
  }
}
