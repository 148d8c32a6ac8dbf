/** Builds the page from nodes. No text is ever parsed as HTML, and the page's policy forbids it. */

export type Child = Node | string | false | undefined

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T
}

export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag)
  if (className !== '') element.className = className
  element.append(...children.filter((child) => child !== false && child !== undefined))
  return element
}

export function linkButton(className: string, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const button = el('button', `link ${className}`, ...children)
  button.type = 'button'
  button.addEventListener('click', onClick)
  return button
}

/** For modcache's own sentences, in which backticks mark code. */
export function prose(text: string): (Node | string)[] {
  return text.split('`').map((part, index) => (index % 2 === 0 ? part : el('code', 'term', part)))
}

export function bar(fraction: number): HTMLElement {
  const filled = el('div', '')
  filled.style.width = `${Math.min(1, fraction) * 100}%`
  return el('div', 'bar', filled)
}

export function checkedIn(group: HTMLElement): string {
  return (group.querySelector(':checked') as HTMLInputElement).value
}

/** Replaces a live list without taking the focus or a selection from someone who is using it. */
export function refill(list: HTMLElement, children: Node[]): void {
  const selection = getSelection()
  const isSelected = selection?.isCollapsed === false && list.contains(selection.anchorNode)
  if (!isSelected && !list.matches(':active')) replaceKeepingFocus(list, children)
}

/** The focus goes to the same button, or else to its like in the row that is now in its place, or else to `fallback`. */
export function replaceKeepingFocus(list: HTMLElement, rows: Node[], fallback?: HTMLElement): void {
  const buttonsOf = (parent: Element | undefined): HTMLElement[] => [
    ...(parent?.querySelectorAll('button') ?? []),
  ]
  const nameOf = (element: Element | null): unknown => element?.ariaLabel ?? element?.textContent
  const focused = document.activeElement
  const at = [...list.children].findIndex((row) => row.contains(focused))
  const wasLast = buttonsOf(list.children[at]).at(-1) === focused
  list.replaceChildren(...rows)
  if (at === -1) return
  const inRow = buttonsOf(list.children[Math.min(at, rows.length - 1)])
  const same = [...inRow, ...buttonsOf(list)].find((button) => nameOf(button) === nameOf(focused))
  const successor = same ?? inRow.at(wasLast ? -1 : 0) ?? fallback
  successor?.focus({ preventScroll: true })
}

/** The first `few` items, and a button that puts the others in its place. */
export function fewOf(items: HTMLElement[], few: number): HTMLElement[] {
  const rest = items.slice(few)
  const [first] = rest
  if (first === undefined) return items
  const showRest = (): void => {
    holder.replaceWith(...rest)
    if (first.tabIndex < 0) first.tabIndex = -1
    first.focus()
  }
  const button = linkButton('', showRest, `and ${rest.length} more`)
  const holder = first.tagName === 'LI' ? el('li', '', button) : button
  return [...items.slice(0, few), holder]
}

const TICK_MS = 1000
const painters = new WeakMap<Element, () => void>()

setInterval(() => {
  for (const element of document.querySelectorAll('[data-ageing]')) painters.get(element)?.()
}, TICK_MS)

/** Text that depends on the time. It is worked out anew each second, for as long as it is in the page. */
export function ageing(read: () => [text: string, className?: string]): HTMLElement {
  const element = el('span', '')
  const paint = (): void => {
    const [text, className = ''] = read()
    element.className = className
    // A screen reader announces every write, even of the same text.
    if (element.textContent !== text) element.textContent = text
  }
  element.dataset.ageing = ''
  painters.set(element, paint)
  paint()
  return element
}
