// Counts steps by the rule in docs/work.md. Each count is a statement of its own: the build that is
// timed deletes those statements from the source, arguments and all, so counting costs it nothing.
@unmanaged
export class Counts {
  arcs: f64 = 0;
  queueSteps: f64 = 0;
  entries: f64 = 0;
}

export class Work {
  static counts: Counts = changetype<Counts>(memory.data(offsetof<Counts>(), 8));

  static arcs<Count>(read: Count): void {
    Work.counts.arcs += read as f64;
  }
  static queueSteps<Count>(taken: Count): void {
    Work.counts.queueSteps += taken as f64;
  }
  static entries<Count>(written: Count): void {
    Work.counts.entries += written as f64;
  }
}
