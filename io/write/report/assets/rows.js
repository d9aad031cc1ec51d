// The temporal, contemporaneous and between-subjects networks, in the common layout.
/* global Figure, NetworkDrawing, SURE_PROBABILITY, addSvg, entry, zoomOnClick */
/* exported addRowFigures, mainNetworkName */

const ARROW_BEND = 0.13;  // of its length, so that opposite arrows pass each other
const ARROW_STEPS = 32;

function mainNetworkName(data) {
  return data.rowNetworks[0].temporal.length > 0 ? 'Contemporaneous network' :
                                                   'Network within subjects';
}

function withoutTies(data, edges) {
  const classes = [...data.variables.keys()];
  const numbered = edges.map(([u, v, link], index) => [u, v, index, link]);
  return {...data, network: {classes, edges: numbered, chords: []}};
}

class MainDrawing extends NetworkDrawing {
  constructor(data) {
    const isShown = ([u, v]) => entry(data.edgeProbability, u, v) >= 0.25;
    super(withoutTies(data, data.network.edges.filter(isShown)));
  }

  describeEdge(index) {
    return super.describeEdge(index).filter((_, line) => line !== 1);
  }

  describeVertex(vertex) {
    return [this.data.variables[vertex]];
  }
}

// Each link carries its own values.
class LinkDrawing extends NetworkDrawing {
  constructor(data, links, level) {
    super(withoutTies(data, links.map(([u, v, probability, weight, ...texts]) => {
      return [u, v, {probability, weight, texts}];
    })));
    this.level = Math.round(100 * level);
  }

  partial(edge) {
    return edge[3].weight;
  }

  edgeStyle(edge) {
    return this.lineOf(edge[3].weight, edge[3].probability >= SURE_PROBABILITY);
  }

  describeLink(index, sign, name) {
    const [u, v, , {probability, texts: [mean, lower, upper]}] = this.graph.edges[index];
    return [
      `${this.data.variables[u]} ${sign} ${this.data.variables[v]}`,
      `probability ${probability.toFixed(2)}`,
      `${name} ${mean} (${this.level}% interval ${lower} to ${upper})`,
    ];
  }

  describeEdge(index) {
    return this.describeLink(index, '–', this.weightName());
  }

  describeVertex(vertex) {
    return [this.data.variables[vertex]];
  }
}

function isLoop([u, v]) {
  return u === v;
}

class ArrowDrawing extends LinkDrawing {
  weightName() {
    return 'standardized';
  }

  describeEdge(index) {
    const weight = this.partial(this.graph.edges[index]);
    return [...this.describeLink(index, '→', 'coefficient'), `standardized ${weight.toFixed(2)}`];
  }

  edgeOrder() {
    return super.edgeOrder().filter(index => !isLoop(this.graph.edges[index]));
  }

  // Loops take the room that the other arrows and the names leave, and lie beneath them.
  addKey() {
    this.graph.edges.forEach((edge, index) => {
      if (!isLoop(edge)) return;
      this.addEdge(edge, index);
      this.root.prepend(this.root.lastChild);
    });
    super.addKey();
  }

  // Each curve maps a share of the way to a point.
  bow([u, v]) {
    const [from, to] = [this.points[u], this.points[v]];
    return share => {
      const {x, y} = this.along([u, v], share);
      const aside = 2 * ARROW_BEND * share * (1 - share);
      return {x: x - aside * (to.y - from.y), y: y + aside * (to.x - from.x)};
    };
  }

  loop([vertex]) {
    const at = this.points[vertex];
    const [reach, radius] = [1.7 * this.radius, 1.1 * this.radius];
    const toward = (angle, far) =>
        ({x: at.x + far * Math.cos(angle), y: at.y + far * Math.sin(angle)});
    const [width, height] = [1.4 * this.radius, 1.4 * this.radius];
    const {angle} = this.occupancy.place([6, 5, 7, 4, 0, 3, 1, 2].map(eighth => {
      const angle = eighth * Math.PI / 4;
      return {...toward(angle, 2.3 * this.radius), angle, width, height};
    }));
    const {x, y} = toward(angle, reach);
    return share => ({
             x: x - radius * Math.cos(angle + 2 * Math.PI * share),
             y: y - radius * Math.sin(angle + 2 * Math.PI * share)
           });
  }

  addEdge(edge, index) {
    const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
    const to = this.points[edge[1]];
    const curve = isLoop(edge) ? this.loop(edge) : this.bow(edge);
    const style = this.edgeStyle(edge);
    // The last share of the way that is so far from the point.
    const before = (point, distance, end) => {
      let share = end;
      while (share > 0.3 && apart(curve(share), point) < distance) share -= 0.004;
      return share;
    };
    const length = 0.45 * this.radius + 1.1 * style['stroke-width'];
    const tipShare = before(to, this.radius + 1, 1);
    const tip = curve(tipShare);
    const baseShare = before(tip, length, tipShare);
    const base = curve(baseShare);
    const path =
        Array.from({length: ARROW_STEPS + 1}, (_, i) => curve(baseShare * i / ARROW_STEPS));
    const [dx, dy] = [0.5 * (tip.x - base.x), 0.5 * (tip.y - base.y)];
    const head = [tip, {x: base.x - dy, y: base.y + dx}, {x: base.x + dy, y: base.y - dx}];
    const listed = points => points.map(({x, y}) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' ');
    const line = {points: listed(path), fill: 'none'};
    const group = this.addPart(null, () => this.describeEdge(index));
    addSvg(group, 'polyline', {...line, 'stroke-width': 9, 'pointer-events': 'stroke'});
    addSvg(group, 'polyline', {...line, ...style});
    addSvg(
        group, 'polygon',
        {'points': listed(head), 'fill': style.stroke, 'fill-opacity': style['stroke-opacity']});
    for (const point of [...path, tip]) this.occupancy.cover({...point, width: 4, height: 4}, 1);
  }
}

// Titles with their drawings: those of one group, or of the whole.
function rowDrawings(data, {temporal, between, level}) {
  const lagged = (arrows, lag) =>
      [temporal.length > 1 ? `Temporal network, lag ${lag + 1}` : 'Temporal network',
       new ArrowDrawing(data, arrows, level)];
  return [
    ...temporal.map(lagged), [mainNetworkName(data), new MainDrawing(data)],
    ...(between ? [['Network between subjects', new LinkDrawing(data, between, level)]] : [])
  ];
}

// With one frame, a variable has the same place in every figure.
function shareFrame(svgs) {
  const boxes = svgs.map(svg => svg.getAttribute('viewBox').split(' ').map(Number));
  const [left, top] = [0, 1].map(i => Math.min(...boxes.map(box => box[i])));
  const [right, bottom] = [0, 1].map(i => Math.max(...boxes.map(box => box[i] + box[i + 2])));
  for (const svg of svgs) {
    svg.setAttribute('viewBox', [left, top, right - left, bottom - top].join(' '));
    svg.setAttribute('width', right - left);
    svg.setAttribute('height', bottom - top);
  }
}

function addRowFigures(data) {
  const size = data.variables.length;
  const groups = data.groups || [{}];
  const parts = data.rowNetworks.map((part, g) => rowDrawings({...data, ...groups[g]}, part));
  const svgs = [];
  for (const kind of parts[0].keys()) {
    // One scale of widths serves all groups.
    const strongest = Math.max(...parts.map(part => part[kind][1].strongest));
    parts.forEach((part, g) => {
      const [title, drawing] = part[kind];
      drawing.strongest = strongest;
      if (size > 12 && size <= 50) drawing.font += 4;
      const name = data.groups ? `${title}, ${groups[g].name}` : title;
      const figure = new Figure('row-figures', name, size > 50 ? 'wide' : 'half');
      if (size > 50) zoomOnClick(figure.canvas);
      svgs.push(drawing.draw());
      const isEmpty = drawing.graph.edges.length === 0;
      figure.show(svgs[svgs.length - 1], isEmpty ? 'Nothing has a probability above 0.25.' : '');
    });
  }
  shareFrame(svgs);
}
