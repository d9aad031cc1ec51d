// A click on the head of a column sorts the table by it, and another reverses the order.
/* exported makeSortable */

// The number that a cell such as "> 7.6" or "1,200 (3 to 5)" starts with, or NaN.
function leadingNumber(text) {
  return parseFloat(text.replace(/^[<>≈ ]+|,/g, '').replace('−', '-'));
}

// Numbers start with the largest and names with the first. Cells without a number come last.
function sortRows(table, head) {
  const rows = [...table.tBodies[0].rows];
  const textOf = row => (row.cells[head.cellIndex] || {textContent: ''}).textContent;
  const numeric =
      head.classList.contains('number') && rows.some(row => !isNaN(leadingNumber(textOf(row))));
  const before = head.getAttribute('aria-sort');
  const descending = before ? before === 'ascending' : numeric;
  for (const other of head.parentNode.cells) other.removeAttribute('aria-sort');
  head.setAttribute('aria-sort', descending ? 'descending' : 'ascending');
  const sign = descending ? -1 : 1;
  const words = new Intl.Collator('en', {numeric: true});
  rows.sort((first, second) => {
    if (!numeric) return sign * words.compare(textOf(first), textOf(second));
    const [a, b] = [first, second].map(row => leadingNumber(textOf(row)));
    return isNaN(a) - isNaN(b) || sign * (a - b) || 0;
  });
  table.tBodies[0].append(...rows);
}

function makeSortable(table) {
  if (table.tBodies[0].rows.length < 2) return;
  for (const head of table.tHead.rows[0].cells) {
    head.tabIndex = 0;
    head.addEventListener('click', () => sortRows(table, head));
    head.addEventListener('keydown', event => event.key === 'Enter' && sortRows(table, head));
  }
}
