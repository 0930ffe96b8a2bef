const MOVES: Readonly<Partial<Record<string, number>>> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
  Home: -Infinity,
  End: Infinity,
};

/**
 * Makes the gates one tab stop: the arrow keys walk along the path, and a click, Enter or Space
 * chooses a gate. `selected` is the gate that was chosen before, or -1.
 */
export function makeSelectable(
  gates: readonly HTMLElement[],
  selected: number,
  onChoose: (index: number) => void,
): void {
  let tabStop = gates[Math.max(selected, 0)];
  let chosen = selected < 0 ? undefined : tabStop;
  tabStop.tabIndex = 0;
  chosen?.setAttribute('aria-current', 'true');

  gates.forEach((gate, index) => {
    gate.addEventListener('focus', () => {
      tabStop.tabIndex = -1;
      tabStop = gate;
      gate.tabIndex = 0;
    });
    gate.addEventListener('click', () => {
      chosen?.removeAttribute('aria-current');
      chosen = gate;
      gate.setAttribute('aria-current', 'true');
      onChoose(index);
    });
    gate.addEventListener('keydown', (event) => {
      const move = MOVES[event.key];
      if (move === undefined) return;
      event.preventDefault();
      gates[Math.min(Math.max(index + move, 0), gates.length - 1)].focus();
    });
  });
}
