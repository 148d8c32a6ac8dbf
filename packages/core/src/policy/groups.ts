import { MAX_GROUP_LENGTH, MAX_GROUPS } from '../limits.js'

export function areGroupsWithinLimits(groups: readonly string[]): boolean {
  return groups.length <= MAX_GROUPS && groups.every((group) => group.length <= MAX_GROUP_LENGTH)
}
