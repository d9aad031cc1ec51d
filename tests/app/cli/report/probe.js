// Appended to a report by the tests: uses the page as a reader would, and records what it sees.

function pointAt(element, across = 0.5, down = 0.5) {
  const box = element.getBoundingClientRect();
  const [clientX, clientY] = [box.left + across * box.width, box.top + down * box.height];
  element.dispatchEvent(new PointerEvent('pointermove', {clientX, clientY, bubbles: true}));
  return document.getElementById('tooltip').textContent;
}

function textsOf(root, selector) {
  return [...root.querySelectorAll(selector)].map(element => element.textContent);
}

// The corners of a text as the browser has set it, from a little below its line to its top.
function cornersOf(text) {
  const {x, width} = text.getBBox();
  const [y, size] = ['y', 'font-size'].map(name => Number(text.getAttribute(name)));
  const turn = text.transform.baseVal.consolidate();
  const [top, bottom] = [y - 0.8 * size, y + 0.2 * size];
  return [[x, top], [x + width, top], [x + width, bottom], [x, bottom]].map(
      at => new DOMPoint(...at).matrixTransform(turn ? turn.matrix : {}));
}

// Two boxes are apart if a side of one parts them.
function overlap(first, second) {
  const parts = (a, b) => a.some((from, i) => {
    const to = a[(i + 1) % 4];
    return b.every(p => (to.x - from.x) * (p.y - from.y) - (to.y - from.y) * (p.x - from.x) <= 0);
  });
  return !parts(first, second) && !parts(second, first);
}

// The labels that cover one another, or leave the figure.
function faultsOf(svg) {
  const texts = [...svg.querySelectorAll('text')];
  const boxes = texts.map(cornersOf);
  const {width, height} = svg.viewBox.baseVal;
  const [xs, ys] = ['x', 'y'].map(axis => boxes.map(box => box[0][axis]));
  const reaches = boxes.map(box => Math.hypot(box[2].x - box[0].x, box[2].y - box[0].y));
  const faults = [];
  boxes.forEach((box, i) => {
    const name = `${svg.getAttribute('aria-label')}: ${texts[i].textContent}`;
    if (box.some(p => p.x < 0 || p.y < 0 || p.x > width || p.y > height)) faults.push(name);
    for (let j = 0; j < i; ++j) {
      const reach = reaches[i] + reaches[j];
      if (Math.abs(xs[i] - xs[j]) > reach || Math.abs(ys[i] - ys[j]) > reach) continue;
      if (overlap(box, boxes[j])) faults.push(`${name} on ${texts[j].textContent}`);
    }
  });
  return faults;
}

const seen = {
  saved: [],
  faults: []
};

// What a button would download, parsed again.
window.Blob = function(parts) {
  const svg = new DOMParser().parseFromString(parts.join(''), 'image/svg+xml');
  if (svg.querySelector('parsererror')) throw new Error('a saved figure is not XML');
  this.record = {root: svg.documentElement.namespaceURI, texts: textsOf(svg, 'text')};
  seen.saved.push(this.record);
};
HTMLCanvasElement.prototype.toBlob = function(use) {
  const row = this.getContext('2d').getImageData(0, this.height / 2, this.width, 1).data;
  seen.picture = {width: this.width, shades: new Set(row).size};
  use({record: seen.picture});
};
let downloaded;
URL.createObjectURL = blob => {
  downloaded = blob.record;
  return '#';
};
HTMLAnchorElement.prototype.click = function() {
  downloaded.file = this.download;
};

function visitViews(figure) {
  const select = figure.querySelector('select');
  const views = [...figure.querySelectorAll('.view')];
  for (const index of [...views.keys(), 0]) {
    if (select) {
      select.selectedIndex = index;
      select.dispatchEvent(new Event('change'));
    }
    if (views[index].dataset.visited) continue;
    views[index].dataset.visited = true;
    figure.querySelector('button').click();
    seen.faults.push(...faultsOf(views[index].querySelector('svg')));
  }
}

// A column after a click on its head.
function sortedBy(table, title) {
  const head = [...table.tHead.rows[0].cells].find(cell => cell.textContent === title);
  head.click();
  return textsOf(table, `td:nth-child(${head.cellIndex + 1})`);
}

function probe() {
  const firstLines = (selector, root = document) => [...root.querySelectorAll(selector)].map(
      element => pointAt(element).split('\n')[0]);
  document.querySelectorAll('figure').forEach(visitViews);
  const network = document.querySelector('#network svg');
  const edges = document.querySelector('#edges table');
  const cells = document.querySelectorAll('#edges [data-names] rect');
  Object.assign(seen, {
    titles: textsOf(document, 'figcaption strong'),
    views: document.querySelectorAll('svg').length,
    vertices: firstLines('circle[data-tip]', network),
    edges: [...network.querySelectorAll('polyline[data-tip]')].map(line => pointAt(line)),
    arrows: firstLines('#rows polygon[data-tip]'),
    cornerCell: pointAt(cells[0], 0.9995, 0.0005),
    sorted: ['Partial correlation', 'Partial correlation', 'Edge'].map(by => sortedBy(edges, by)),
    foreignElements: document.querySelectorAll('img, iframe, u').length,
    requests: performance.getEntriesByType('resource').length,
  });
  document.querySelector('#network button:last-child').click();
}

probe();
// By then the picture is drawn. The dump of the page leaves a script's text as it is.
window.addEventListener('load', () => {
  const result = document.body.appendChild(document.createElement('script'));
  result.type = 'probe';
  result.textContent = JSON.stringify(seen).replace(/</g, '\\u003c');
});
