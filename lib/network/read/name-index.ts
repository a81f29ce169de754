// Each slot holds a name's hash, where its characters start, how many they are, and its value plus one.
const SLOT = 4;

/** FNV-1a, with the high bits folded into the low ones that pick a slot. */
function hashOf(name: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
  return hash ^ (hash >>> 15);
}

/**
 * A map from names to numbers, in two flat arrays. A Map spends most of a large file's reading time
 * on cache misses, since its keys are slices that point all over the file's text.
 */
export class NameIndex {
  private slots = new Int32Array(64 * SLOT);
  private characters = new Uint16Array(1024);
  private size = 0;
  private used = 0;

  /** -1 for a name that is absent. */
  get(name: string): number {
    const { slots, characters } = this;
    const hash = hashOf(name);
    const mask = slots.length - 1;
    for (let slot = (hash * SLOT) & mask; slots[slot + 3] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot] !== hash || slots[slot + 2] !== name.length) continue;
      const start = slots[slot + 1];
      let at = 0;
      while (at < name.length && characters[start + at] === name.charCodeAt(at)) at++;
      if (at === name.length) return slots[slot + 3] - 1;
    }
    return -1;
  }

  /** The name must be absent, and the value zero or more. */
  add(name: string, value: number): void {
    if (2 * SLOT * ++this.size > this.slots.length) {
      const old = this.slots;
      this.slots = new Int32Array(2 * old.length);
      for (let slot = 0; slot < old.length; slot += SLOT) {
        if (old[slot + 3] !== 0) this.place(old[slot], old[slot + 1], old[slot + 2], old[slot + 3]);
      }
    }
    if (this.used + name.length > this.characters.length) {
      const larger = new Uint16Array(2 * (this.used + name.length));
      larger.set(this.characters);
      this.characters = larger;
    }
    this.place(hashOf(name), this.used, name.length, value + 1);
    for (let at = 0; at < name.length; at++) this.characters[this.used++] = name.charCodeAt(at);
  }

  private place(hash: number, start: number, length: number, stored: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (hash * SLOT) & mask;
    while (slots[slot + 3] !== 0) slot = (slot + SLOT) & mask;
    slots[slot] = hash;
    slots[slot + 1] = start;
    slots[slot + 2] = length;
    slots[slot + 3] = stored;
  }
}
