// Appended to a report by the tests: uses the page as a reader would, and records what it sees.
/* global shortNames */

function pointAt(element, across = 0.5, down = 0.5, type = 'pointermove') {
  const box = element.getBoundingClientRect();
  const [clientX, clientY] = [box.left + across * box.width, box.top + down * box.height];
  element.dispatchEvent(new PointerEvent(type, {clientX, clientY, bubbles: true}));
  return document.getElementById('tooltip').textContent;
}

function textsOf(root, selector) {
  return [...root.querySelectorAll(selector)].map(element => element.textContent);
}

// What each figure's button would download, parsed again.
function savedFigures() {
  const saved = [];
  window.Blob = function(parts) {
    const svg = new DOMParser().parseFromString(parts.join(''), 'image/svg+xml');
    saved.push({root: svg.documentElement.namespaceURI, texts: textsOf(svg, 'text')});
    if (svg.querySelector('parsererror')) throw new Error('a saved figure is not XML');
  };
  URL.createObjectURL = () => '#';
  HTMLAnchorElement.prototype.click = function() {
    saved[saved.length - 1].file = this.download;
  };
  for (const button of document.querySelectorAll('button.save')) button.click();
  return saved;
}

function probe() {
  const heatMap = () => document.querySelector('#edge-figures rect[pointer-events]');
  const seen = {
    titles: textsOf(document, 'figcaption b'),
    saved: savedFigures(),
    vertices: [...document.querySelector('#network-figure svg').querySelectorAll('circle')].map(
        circle => pointAt(circle).split('\n')[0]),
    edge: pointAt(document.querySelector('#network-figure line')),
    arrows: [...document.querySelectorAll('#row-figures polygon')].map(
        head => pointAt(head).split('\n')[0]),
    trace: pointAt(document.querySelector('#chain-figures rect[pointer-events]')),
    shortNames: shortNames(
        ['lh-inferiorparietal', 'lh-inferiortemporal', 'rh-inferiorparietal', 'short'], 14),
    foreignElements: document.querySelectorAll('img, iframe, u').length,
    requests: performance.getEntriesByType('resource').length,
  };
  for (const select of document.querySelectorAll('select')) {
    select.selectedIndex = 1;
    select.dispatchEvent(new Event('change'));
  }
  seen.cornerCell = pointAt(heatMap(), 0.9995, 0.0005);
  pointAt(heatMap(), 0, 0, 'click');
  seen.zoomedNames = textsOf(document.querySelector('#edge-figures svg'), 'text');
  return seen;
}

// The dump of the page leaves a script's text as it is.
const probeResult = document.body.appendChild(document.createElement('script'));
probeResult.type = 'probe';
probeResult.textContent = JSON.stringify(probe()).replace(/</g, '\\u003c');
