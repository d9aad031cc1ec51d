// What all figures share: elements, a frame with a button that saves the SVG, and the tooltip.
// Names enter the page as text nodes only.
/* exported Figure, addSvg, addText, lineStyle, newSvg, onHover, pointerIn, textWidth */

const FONT = 'Helvetica, Arial, sans-serif';

function addHtml(parent, tag, text = '') {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

function addSvg(parent, tag, attributes = {}) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, typeof value === 'number' ? Number(value.toFixed(2)) : value);
  }
  return parent ? parent.appendChild(element) : element;
}

// Text whose middle, not its baseline, is at y.
function addText(parent, x, y, text, attributes = {}) {
  const element = addSvg(parent, 'text', {x, y, dy: '0.35em', ...attributes});
  element.textContent = text;
  return element;
}

function newSvg(width, height, left = 0, top = 0) {
  const viewBox = [left, top, width, height].map(Math.round).join(' ');
  return addSvg(
      null, 'svg', {width, height, viewBox, 'font-family': FONT, 'font-size': 12, 'fill': '#222'});
}

// The palette ends in a yellow that is too pale for a line. The rest is reversed, so that the first
// edge classes do not look like the first vertex classes.
function lineStyle(palette, index) {
  const colors = palette.slice(0, -1).reverse();
  const dashes = ['none', '8 3', '2 3'][Math.floor(index / colors.length) % 3];
  return {'stroke': colors[index % colors.length], 'stroke-dasharray': dashes, 'fill': 'none'};
}

const ruler = document.createElement('canvas').getContext('2d');

function textWidth(text, size = 12) {
  ruler.font = `${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

// Where the pointer is, in the coordinates of an SVG element.
function pointerIn(element, event) {
  const point = new DOMPoint(event.clientX, event.clientY);
  return point.matrixTransform(element.getScreenCTM().inverse());
}

// Shows the lines that describe(event) returns while the pointer is over the element.
function onHover(element, describe) {
  const tooltip = document.getElementById('tooltip');
  element.addEventListener('pointermove', event => {
    const lines = describe(event);
    tooltip.hidden = !lines;
    if (!lines) return;
    tooltip.textContent = lines.join('\n');
    const room = document.documentElement.clientWidth - tooltip.offsetWidth - 8;
    const below = event.clientY + 16 + tooltip.offsetHeight < window.innerHeight;
    tooltip.style.left = `${Math.max(0, Math.min(event.clientX + 14, room))}px`;
    tooltip.style.top = `${event.clientY + (below ? 16 : -8 - tooltip.offsetHeight)}px`;
  });
  element.addEventListener('pointerleave', () => tooltip.hidden = true);
}

class Figure {
  constructor(parentId, title, width = '') {
    const frame = addHtml(document.getElementById(parentId), 'figure');
    frame.className = width;
    this.caption = addHtml(frame, 'figcaption');
    this.title = addHtml(this.caption, 'b', title);
    this.note = addHtml(frame, 'p');
    this.canvas = addHtml(frame, 'div');
    this.canvas.className = 'canvas';
    this.addButton('Save SVG', () => this.save()).className = 'save';
  }

  // Controls line up leftwards from the first.
  addControl(tag, text) {
    const control = addHtml(this.caption, tag, text);
    this.title.after(control);
    return control;
  }

  addButton(text, act) {
    const button = this.addControl('button', text);
    button.addEventListener('click', act);
    return button;
  }

  addChoice(label, choices, choose) {
    const select = this.addControl('select');
    select.setAttribute('aria-label', label);
    for (const choice of choices) addHtml(select, 'option', choice);
    select.addEventListener('change', () => choose(select.selectedIndex));
  }

  show(svg, note) {
    svg.setAttribute('role', 'img');
    svg.setAttribute('aria-label', this.title.textContent);
    this.canvas.replaceChildren(svg);
    this.note.textContent = note;
  }

  save() {
    const text = new XMLSerializer().serializeToString(this.canvas.firstChild);
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob([text], {type: 'image/svg+xml'}));
    link.download = `${this.title.textContent.toLowerCase().replace(/\W+/g, '-')}.svg`;
    link.click();
  }
}
