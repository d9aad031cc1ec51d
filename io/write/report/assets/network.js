// The network averaged over all graphs: width for strength, color for sign, dashes for doubt.
/* global Figure, GraphDrawing, addSvg, addText, entry, textWidth, zoomOnClick */
/* global mainNetworkName */
/* exported NetworkDrawing, SURE_PROBABILITY, addNetworkFigure */

const SIGN_COLORS = ['#0061a0', '#c44800'];
const SURE_PROBABILITY = 0.75;
const MOST_LABELLED_TIES = 80;  // tied edges; more labels would hide the edges
const MOST_UNFADED_EDGES = 60;  // among more, the weak ones would hide the strong

class NetworkDrawing extends GraphDrawing {
  constructor(data) {
    super(data, data.network);
    this.chords = new Set(data.network.chords.map(String));
    this.labelsTies = this.edgeTies.filter(Boolean).length <= MOST_LABELLED_TIES;
    this.fades = data.network.edges.length > MOST_UNFADED_EDGES;
    this.strongest = data.network.edges.reduce(
        (most, edge) => Math.max(most, Math.abs(this.partial(edge))), 0.3);
  }

  partial([u, v]) {
    return this.data.partial ? entry(this.data.partial, u, v) : 0;
  }

  isChord([u, v]) {
    return this.chords.has(String([u, v]));
  }

  lineOf(partial, sure) {
    const width = 0.8 + 0.5 * this.radius * Math.abs(partial) / this.strongest;
    const ink = this.fades ? Math.min(1, 0.3 + 3 * Math.abs(partial)) : 1;
    return {
      'stroke': SIGN_COLORS[partial < 0 ? 1 : 0],
      'stroke-width': width,
      'stroke-opacity': ink * (sure ? 0.9 : 0.55),
      'stroke-dasharray': sure ? 'none' : '5 4',
    };
  }

  edgeStyle(edge) {
    const likely = entry(this.data.edgeProbability, edge[0], edge[1]) >= SURE_PROBABILITY;
    return this.lineOf(this.partial(edge), likely && !this.isChord(edge));
  }

  prominence(edge) {
    return this.fades ? Math.abs(this.partial(edge)) : 0;
  }

  edgeOrder() {
    const prominences = this.graph.edges.map(edge => this.prominence(edge));
    return super.edgeOrder().sort((a, b) => prominences[a] - prominences[b]);
  }

  labelColor() {
    return '#333';
  }

  addEdgeLabel(edge, index) {
    if (this.labelsTies) super.addEdgeLabel(edge, index);
  }

  describeEdge(index) {
    const lines = super.describeEdge(index);
    return this.isChord(this.graph.edges[index]) ? [...lines, 'only a chord'] : lines;
  }

  weightName() {
    return 'partial correlation';
  }

  // Below the network, so that a saved figure explains itself.
  addKey() {
    if (this.graph.edges.length === 0 || !this.data.partial) return;
    const strong = Math.floor(10 * this.strongest) / 10;
    const samples = [
      [strong, true, `${this.weightName()} ${strong}`], [0.1, true, '0.1'], [-0.1, true, '−0.1'],
      [0.1, false, 'in doubt']
    ];
    const [left, , right, bottom] = this.occupancy.bounds;
    const font = Math.max(13, (right - left) / 80);
    const widths = samples.map(sample => textWidth(sample[2], font) + 4.5 * font);
    let x = (left + right - widths.reduce((sum, width) => sum + width)) / 2;
    const y = bottom + 2.5 * font;
    samples.forEach(([partial, sure, text], i) => {
      const ends = {x1: x, y1: y, x2: x + 2.5 * font, y2: y};
      addSvg(this.root, 'line', {...ends, ...this.lineOf(partial, sure)});
      addText(this.root, x + 3 * font, y, text, {'text-anchor': 'start', 'font-size': font});
      this.occupancy.cover({x: x + widths[i] / 2, y, width: widths[i], height: font}, 0);
      x += widths[i];
    });
  }
}

function addNetworkFigure(data) {
  const figure = new Figure('network-figure', 'Averaged network', 'wide');
  const drawing = new NetworkDrawing(data);
  const hints = [
    data.rowNetworks ? `${mainNetworkName(data)}; the others follow under “The rows”.` : '',
    data.groups ? 'Of all groups together.' : '',
    drawing.fades ? 'Weak edges are pale.' : '',
    data.network.chords.length > 0 ? 'Edges that are only chords are dashed too.' : '',
    drawing.labelsTies ? '' : 'Point at an edge to see those that are tied to it.',
    data.variables.length > 50 ? 'Click to zoom in or out.' : '',
  ];
  if (data.variables.length > 50) zoomOnClick(figure.canvas);
  figure.show(drawing.draw(), hints.join(' ').trim());
}
