import { stat } from 'node:fs/promises'
import type { Entry } from '@modcache/core/provider'
import { DamagedFileError, ifMissing } from '../errors.js'
import { bodyPath, type Layout, type OwnFile, recordPath } from '../format/names.js'
import type { Variant } from '../format/record.js'
import { ABANDONED_AFTER_MS } from '../limits.js'
import { remove, removePrivateDirectories } from '../store/files.js'
import { sweepLock } from '../store/lock.js'
import { amountOf, type ChangeResult, isUnchanged, type RecordFile, type Tree } from '../store/tree.js'
import { type Amount, minus, NOTHING, plus, type Scan, spaceFor } from '../store/usage.js'
import { isForeign, walk } from '../store/walk.js'
import { type Candidate, EvictionCandidates } from './candidates.js'

interface SweepPlan {
  readonly maxCandidates: number
  /** Counts what would go, and changes nothing. */
  readonly dryRun?: boolean
  readonly signal?: AbortSignal
  /** Without it, every directory that cannot be entered is a failure. */
  readonly layout?: Layout
  keeps(entry: Entry, usedAtMs: number): boolean
  usedAtMs(file: RecordFile): number
  /** Records of lower value are evicted first. */
  worthOf(variants: readonly Variant[], usedAtMs: number): number
  onProgress?(sweep: Sweep): void
  /** Told of each record that stays. */
  onCandidate?(candidate: Candidate): void
}

/**
 * One pass over the tree. It writes purges into the records, removes what is purged, damaged, unwanted or left
 * by a dead process, measures the rest, and lists what to evict first.
 */
export class Sweep implements Scan {
  kept: Amount = NOTHING
  freed: Amount = NOTHING
  unlistedBytes = 0
  candidates: Candidate[] = []
  /** It saw a lock or an unlisted body that was too young to remove. */
  sawUnfinished = false
  /** The first failure. After one, some record may not reflect the purges. */
  failure: unknown
  readonly #tree: Tree
  readonly #plan: SweepPlan
  readonly #evictionCandidates: EvictionCandidates

  static async run(tree: Tree, plan: SweepPlan): Promise<Sweep> {
    const sweep = new Sweep(tree, plan)
    const fail = (error: unknown): void => {
      sweep.failure ??= error
    }
    const onUnreadable = (error: unknown, directories: readonly string[]): void => {
      if (plan.layout === undefined || !isForeign(error, directories, plan.layout)) fail(error)
    }
    for await (const files of walk(tree.root, onUnreadable)) {
      plan.signal?.throwIfAborted()
      await Promise.all(files.map((file) => sweep.#visit(file).catch(fail)))
      plan.onProgress?.(sweep)
    }
    sweep.candidates = await sweep.#evictionCandidates.drain()
    return sweep
  }

  private constructor(tree: Tree, plan: SweepPlan) {
    this.#tree = tree
    this.#plan = plan
    this.#evictionCandidates = new EvictionCandidates(plan.maxCandidates)
  }

  #visit(file: OwnFile): Promise<void> {
    if (file.kind === 'body') return this.#visitBody(file.stem, file.token)
    return file.kind === 'record' ? this.#visitRecord(file.stem) : this.#visitLock(file.stem)
  }

  async #visitRecord(stem: string): Promise<void> {
    const tree = this.#tree
    const file = await tree.read(stem)
    if (file === undefined) return
    if (file.record === undefined) tree.onError(new DamagedFileError(recordPath(tree.root, stem)))
    const wanted = this.#wanted((await tree.journal.current())?.liveVariants(file.record) ?? [], file)
    const before = amountOf(stem, file.stats.size, file.record?.variants ?? [])
    let outcome: ChangeResult = {
      before,
      after: wanted.length === 0 ? NOTHING : amountOf(stem, file.stats.size, wanted),
    }
    if (!isUnchanged(wanted, file) && !this.#plan.dryRun) {
      outcome = await tree
        .change(stem, { edit: (live, latest) => (latest ? this.#wanted(live, latest) : live) })
        .catch((error) => {
          this.failure ??= error
          return { before, after: before }
        })
    }
    this.#count(outcome)
    if (outcome.after.entries === 0) return
    const usedAtMs = this.#plan.usedAtMs(file)
    const candidate = { stem, usedAtMs, ...outcome.after }
    this.#evictionCandidates.offer(candidate, this.#plan.worthOf(wanted, usedAtMs))
    this.#plan.onCandidate?.(candidate)
  }

  #wanted(live: readonly Variant[], file: RecordFile): Variant[] {
    const usedAtMs = this.#plan.usedAtMs(file)
    return live.filter(({ entry }) => this.#plan.keeps(entry, usedAtMs))
  }

  /** The age is taken first: a file that was old before its record was read cannot be about to be listed. */
  async #visitBody(stem: string, token: string): Promise<void> {
    const { root, usage } = this.#tree
    const path = bodyPath(root, stem, token)
    const stats = await stat(path).catch(ifMissing)
    if (stats === undefined) return
    const isAbandoned = Math.abs(Date.now() - stats.mtimeMs) >= ABANDONED_AFTER_MS
    if ((await this.#tree.read(stem))?.record?.variants.some(({ body }) => body === token)) return

    const before = { bytes: spaceFor(stats.size), entries: 0 }
    if (!isAbandoned) {
      this.sawUnfinished = true
      this.unlistedBytes += before.bytes
    } else if (!this.#plan.dryRun) {
      if (!(await remove(path))) return
      usage.note(minus(NOTHING, before))
      await removePrivateDirectories(root, stem)
    }
    this.#count({ before, after: isAbandoned ? NOTHING : before })
  }

  async #visitLock(stem: string): Promise<void> {
    const { root } = this.#tree
    if (this.#plan.dryRun) return
    if (sweepLock(recordPath(root, stem))) await removePrivateDirectories(root, stem)
    else this.sawUnfinished = true
  }

  #count({ before, after }: ChangeResult): void {
    this.kept = plus(this.kept, after)
    this.freed = plus(this.freed, minus(before, after))
  }
}
