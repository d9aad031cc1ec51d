// The tooltip, and the fading of all that is not tied to what the reader points at.
/* exported followPointer */

const TARGET_WIDTH = 5;

// Thin lines get wide ones beneath them that cannot be seen.
function addTargets(svg) {
  for (const line of svg.querySelectorAll('polyline[data-tip]')) {
    const target = line.cloneNode();
    target.setAttribute('class', 'target');
    target.setAttribute('stroke-width', TARGET_WIDTH);
    target.removeAttribute('stroke-dasharray');
    svg.firstElementChild.after(target);
  }
}

// The names of the row and the column under the pointer.
function cellNames(grid, event) {
  const names = grid.dataset.names.split('\n');
  const {x, y} =
      new DOMPoint(event.clientX, event.clientY).matrixTransform(grid.getScreenCTM().inverse());
  const [row, column] = [y, x].map(at => Math.max(0, Math.min(names.length - 1, Math.floor(at))));
  return row === column ? names[row] : `${names[row]} and ${names[column]}`;
}

function tipAt(event) {
  const grid = event.target.closest('[data-names]');
  const tip = event.target.dataset.tip || '';
  return grid ? `${cellNames(grid, event)}\n${tip}`.trim() : tip;
}

function showTip(text, {clientX, clientY}) {
  const tooltip = document.getElementById('tooltip');
  tooltip.hidden = !text;
  tooltip.textContent = text;
  const room = document.documentElement.clientWidth - tooltip.offsetWidth - 8;
  const below = clientY + 16 + tooltip.offsetHeight < window.innerHeight;
  tooltip.style.left = `${Math.max(0, Math.min(clientX + 14, room))}px`;
  tooltip.style.top = `${clientY + (below ? 16 : -8 - tooltip.offsetHeight)}px`;
}

function followPointer(svg) {
  let highlighted;
  const highlight = tie => {
    if (tie === highlighted) return;
    highlighted = tie;
    for (const part of svg.querySelectorAll('[data-tip]')) {
      part.classList.toggle('dimmed', Boolean(tie) && part.dataset.tie !== tie);
    }
  };
  svg.addEventListener('pointerenter', () => addTargets(svg), {once: true});
  svg.addEventListener('pointermove', event => {
    showTip(tipAt(event), event);
    highlight(event.target.dataset.tie);
  });
  svg.addEventListener('pointerleave', event => {
    showTip('', event);
    highlight(undefined);
  });
}
