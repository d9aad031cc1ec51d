// Colored graphs. A class of several members gets a color and a label; the rest stay plain.
/* global Figure, addSvg, addText, lineStyle, newSvg, onHover, textWidth */
/* global entry, partialInWords */
/* exported GraphDrawing, addGraphFigures, zoomOnClick */

function letterLabel(index) {
  const last = String.fromCharCode(65 + index % 26);
  return index < 26 ? last : letterLabel(Math.floor(index / 26) - 1) + last;
}

// For each item, {label, index, items} of its class, or null when it is alone in it.
function tiesOf(classes, label) {
  const members = new Map(classes.map(name => [name, []]));
  classes.forEach((name, item) => members.get(name).push(item));
  const ties = classes.map(() => null);
  [...members.values()].filter(items => items.length > 1).forEach((items, index) => {
    const tie = {label: label(index), index, items};
    for (const item of items) ties[item] = tie;
  });
  return ties;
}

function inkOn(color) {
  const [red, green, blue] = [1, 3, 5].map(at => parseInt(color.slice(at, at + 2), 16));
  return 0.3 * red + 0.59 * green + 0.11 * blue > 130 ? '#000' : '#fff';
}

// Remembers what covers the page, on a grid, so that labels can go where there is room.
class Occupancy {
  constructor() {
    this.cells = new Map();
    this.bounds = [Infinity, Infinity, -Infinity, -Infinity];
  }

  * cellsOf({x, y, width, height}) {
    for (let i = Math.round((x - width / 2) / 4); i <= (x + width / 2) / 4; ++i) {
      for (let j = Math.round((y - height / 2) / 4); j <= (y + height / 2) / 4; ++j) {
        yield i * 100000 + j;
      }
    }
  }

  cover(box, weight) {
    for (const cell of this.cellsOf(box))
      this.cells.set(cell, weight + (this.cells.get(cell) || 0));
    const [left, top, right, bottom] = this.bounds;
    this.bounds = [
      Math.min(left, box.x - box.width / 2), Math.min(top, box.y - box.height / 2),
      Math.max(right, box.x + box.width / 2), Math.max(bottom, box.y + box.height / 2)
    ];
  }

  // Covers and returns the least crowded box, with a slight liking for the earlier ones.
  place(boxes) {
    const add = (sum, cell) => sum + (this.cells.get(cell) || 0);
    const crowding = boxes.map((box, rank) => [...this.cellsOf(box)].reduce(add, 0.8 * rank));
    const best = boxes[crowding.indexOf(Math.min(...crowding))];
    this.cover(best, 10);
    return best;
  }
}

class GraphDrawing {
  constructor(data, graph) {
    const size = data.variables.length;
    this.data = data;
    this.graph = graph;
    this.unit = size <= 12 ? 100 : size <= 100 ? 72 : 52;
    this.radius = size <= 12 ? 14 : size <= 100 ? 11 : 8;
    this.font = size <= 12 ? 14 : size <= 100 ? 12 : 10;
    this.points = data.points.map(([x, y]) => ({x: x * this.unit, y: y * this.unit}));
    this.vertexTies = tiesOf(graph.classes, letterLabel);
    this.edgeTies = tiesOf(graph.edges.map(edge => edge[2]), index => index + 1);
    this.occupancy = new Occupancy();
    this.parts = new Map();  // from an element to its tie and its description
    this.root = addSvg(null, 'g', {'text-anchor': 'middle'});
  }

  along([u, v], share) {
    const [from, to] = [this.points[u], this.points[v]];
    return {x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y)};
  }

  addPart(tie, describe) {
    const group = addSvg(this.root, 'g');
    this.parts.set(group, {tie, describe});
    return group;
  }

  describeEdge(index) {
    const [u, v] = this.graph.edges[index];
    const tie = this.edgeTies[index];
    return [
      `${this.data.variables[u]} – ${this.data.variables[v]}`,
      tie ? `edge class ${tie.label}, of ${tie.items.length} edges` : 'tied to no other edge',
      `edge probability ${entry(this.data.edgeProbability, u, v).toFixed(2)}`,
      ...(this.data.partial ? [partialInWords(this.data, u, v)] : []),
    ];
  }

  describeVertex(vertex) {
    const tie = this.vertexTies[vertex];
    if (!tie) return [this.data.variables[vertex], 'tied to no other variable'];
    const names = tie.items.slice(0, 12).map(member => this.data.variables[member]).join(', ');
    const rest = tie.items.length > 12 ? ` and ${tie.items.length - 12} more` : '';
    return [this.data.variables[vertex], `class ${tie.label}: ${names}${rest}`];
  }

  edgeStyle(edge, tie) {
    if (!tie) return {'stroke': '#888', 'stroke-width': 1.2};
    return {...lineStyle(this.data.palette, tie.index), 'stroke-width': this.radius / 4};
  }

  labelColor(tie) {
    return lineStyle(this.data.palette, tie.index).stroke;
  }

  vertexFill(vertex) {
    const tie = this.vertexTies[vertex];
    return tie ? this.data.palette[tie.index % this.data.palette.length] : '#fff';
  }

  // Later edges cover earlier ones.
  edgeOrder() {
    return [...this.graph.edges.keys()];
  }

  addKey() {}

  addEdge(edge, index) {
    const tie = this.edgeTies[index];
    const [from, to] = [this.along(edge, 0), this.along(edge, 1)];
    const ends = {x1: from.x, y1: from.y, x2: to.x, y2: to.y};
    const group = this.addPart(tie, () => this.describeEdge(index));
    addSvg(group, 'line', {...ends, 'stroke-width': 9, 'pointer-events': 'stroke'});
    addSvg(group, 'line', {...ends, ...this.edgeStyle(edge, tie)});
    const steps = Math.min(30, Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / 6));
    for (let step = 1; step < steps; ++step) {
      this.occupancy.cover({...this.along(edge, step / steps), width: 4, height: 4}, 1);
    }
  }

  addEdgeLabel(edge, index) {
    const tie = this.edgeTies[index];
    if (!tie) return;
    const height = this.font + 1;
    const width = Math.max(height, textWidth(tie.label, this.font - 2) + 6);
    const {x, y} = this.occupancy.place([0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74].map(
        share => ({...this.along(edge, share), width, height})));
    const group = this.addPart(tie, () => this.describeEdge(index));
    const box = {x: x - width / 2, y: y - height / 2, width, height};
    addSvg(group, 'rect', {...box, rx: 3, fill: '#fff', stroke: this.labelColor(tie)});
    addText(group, x, y, tie.label, {'font-size': this.font - 2});
  }

  addVertex({x, y}, vertex) {
    const tie = this.vertexTies[vertex];
    const group = this.addPart(tie, () => this.describeVertex(vertex));
    const fill = this.vertexFill(vertex);
    addSvg(group, 'circle', {cx: x, cy: y, r: this.radius, fill, stroke: '#333'});
    if (tie) {
      const size = this.font - 2 * (tie.label.length - 1);
      addText(group, x, y, tie.label, {'fill': inkOn(fill), 'font-size': size, 'font-weight': 700});
    }
    const name = this.data.labels[vertex];
    const [width, height] = [textWidth(name, this.font), this.font];
    const sides = [[0, 1], [0, -1], [1, 0], [-1, 0], [1, 1], [-1, 1], [1, -1], [-1, -1]];
    const spot = this.occupancy.place(sides.map(([dx, dy]) => {
      const reach = (this.radius + 5) / Math.hypot(dx, dy);
      return {x: x + dx * (reach + width / 2), y: y + dy * (reach + height / 2), width, height};
    }));
    const halo = {'stroke': '#fff', 'stroke-width': 3, 'stroke-linejoin': 'round'};
    addText(
        group, spot.x, spot.y, name, {...halo, 'paint-order': 'stroke', 'font-size': this.font});
  }

  // Pointing at a member of a class fades all that is not in it.
  highlight(tie) {
    if (tie === this.highlighted) return;
    this.highlighted = tie;
    for (const [element, part] of this.parts) {
      element.classList.toggle('dimmed', Boolean(tie) && part.tie !== tie);
    }
  }

  draw() {
    const side = 2 * this.radius;
    for (const point of this.points)
      this.occupancy.cover({...point, width: side, height: side}, 20);
    for (const index of this.edgeOrder()) this.addEdge(this.graph.edges[index], index);
    this.graph.edges.forEach((edge, index) => this.addEdgeLabel(edge, index));
    this.points.forEach((point, vertex) => this.addVertex(point, vertex));
    this.addKey();
    const [left, top, right, bottom] = this.occupancy.bounds;
    const svg = newSvg(right - left + 20, bottom - top + 20, left - 10, top - 10);
    svg.append(this.root);
    onHover(svg, event => {
      const part = this.parts.get(event.target.parentNode);
      this.highlight(part && part.tie);
      return part && part.describe();
    });
    svg.addEventListener('pointerleave', () => this.highlight(null));
    return svg;
  }
}

function graphTitle(index) {
  return index === 0 ? 'Best graph' : `Graph ${index + 1}`;
}

function showGraph(figure, data, index, hint = '') {
  const graph = data.graphs[index];
  const probability = graph.probability.toFixed(3);
  const score = `Probability ${probability}` +
      (graph.logPosterior === null ? '' : `, log posterior ${graph.logPosterior.toFixed(2)}`);
  figure.title.textContent = graphTitle(index);
  figure.show(new GraphDrawing(data, graph).draw(), `${score}; ${graph.counts}.${hint}`);
}

// A click switches between the whole graph and its full size around the pointer.
function zoomOnClick(canvas) {
  canvas.classList.add('zoomable');
  canvas.addEventListener('click', event => {
    const box = canvas.firstChild.getBoundingClientRect();
    const across = (event.clientX - box.left) / box.width;
    const down = (event.clientY - box.top) / box.height;
    canvas.classList.toggle('enlarged');
    canvas.scrollIntoView({block: 'nearest'});
    canvas.scrollTo(
        across * canvas.scrollWidth - canvas.clientWidth / 2,
        down * canvas.scrollHeight - canvas.clientHeight / 2);
  });
}

// Small graphs stand side by side; large ones take turns in one figure.
function addGraphFigures(data) {
  const size = data.variables.length;
  if (size <= 12) {
    data.graphs.forEach((_, index) => {
      showGraph(new Figure('graph-figures', '', size <= 6 ? 'third' : 'half'), data, index);
    });
    return;
  }
  const figure = new Figure('graph-figures', '', 'wide');
  const show = index =>
      showGraph(figure, data, index, size > 50 ? ' Click to zoom in or out.' : '');
  if (size > 50) zoomOnClick(figure.canvas);
  if (data.graphs.length > 1)
    figure.addChoice('Graph', [...data.graphs.keys()].map(graphTitle), show);
  show(0);
}
