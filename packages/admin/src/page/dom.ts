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
  if (isSelected || list.matches(':active')) return
  const focused = list.contains(document.activeElement) ? document.activeElement?.textContent : undefined
  list.replaceChildren(...children)
  if (focused === undefined) return
  const buttons = [...list.querySelectorAll('button')]
  const successor = buttons.find((button) => button.textContent === focused) ?? buttons[0]
  successor?.focus({ preventScroll: true })
}
