// Heat maps of symmetric matrices. Cells of one shade form one path, which keeps large maps light.
/* global Figure, addSvg, addText, newSvg, onHover, pointerIn, textWidth */
/* exported addHeatMaps */

const MOST_NAMED_ROWS = 64;
const SHADES = 25;  // on each side of 0

// The matrices come as the part below the diagonal, in thousandths.
function entry(triangle, u, v) {
  const row = Math.max(u, v);
  return triangle[row * (row - 1) / 2 + Math.min(u, v)] / 1000;
}

function partialInWords(data, u, v) {
  const [mean, lower, upper] =
      [data.partial, data.partialLower, data.partialUpper].map(m => entry(m, u, v).toFixed(2));
  const level = Math.round(100 * data.level);
  return `partial correlation ${mean} (${level}% interval ${lower} to ${upper})`;
}

// From white to blue for a share above 0, and to vermilion below.
function shade(share) {
  const end = share < 0 ? [196, 72, 0] : [0, 84, 150];
  return `rgb(${end.map(channel => Math.round(255 + Math.abs(share) * (channel - 255)))})`;
}

class HeatMap {
  // `matrix` has a title, a note, values, an order, the range [lowest, highest] and describe(u, v).
  // With a key, its values stand for those words, from the highest down.
  constructor(parentId, {variables: names, labels}, matrix) {
    this.names = names;
    this.labels = labels;
    this.matrix = matrix;
    this.order = matrix.order;
    this.zoom = null;  // the first row and column on show
    this.figure = new Figure(parentId, matrix.title, names.length > 25 ? 'wide' : 'half');
    this.figure.addChoice('Order', ['By structure', 'As in the data'], index => {
      this.order = index === 0 ? matrix.order : names.map((_, v) => v);
      this.zoomTo(null);
    });
    this.zoomOut = this.figure.addButton('Show all', () => this.zoomTo(null));
    this.zoomTo(null);
  }

  zoomTo(zoom) {
    this.zoom = zoom;
    this.zoomOut.hidden = !zoom;
    this.count = zoom ? MOST_NAMED_ROWS : this.names.length;
    const part = first => this.order.slice(first, first + this.count);
    this.rows = part(zoom ? zoom.row : 0);
    this.columns = part(zoom ? zoom.column : 0);
    this.cell = Math.min(52, (this.names.length > 25 ? 800 : 380) / this.count);
    this.draw();
  }

  addCells(svg) {
    const paths = new Map();
    this.rows.forEach((u, row) => {
      const level = column => {
        const v = this.columns[column];
        if (u === v) return 'diagonal';
        return Math.round(SHADES * entry(this.matrix.values, u, v) / this.matrix.range[1]);
      };
      for (let start = 0, end = 1; start < this.count; start = end++) {
        const shared = level(start);
        while (end < this.count && level(end) === shared) ++end;
        if (shared === 0) continue;
        const strip = `M${start} ${row}h${end - start}v1h${start - end}z`;
        paths.set(shared, (paths.get(shared) || '') + strip);
      }
    });
    const group = addSvg(svg, 'g', {transform: `scale(${this.cell})`});
    for (const [level, d] of paths) {
      const fill = level === 'diagonal' ? '#e2e2e2' : shade(level / SHADES);
      // An outline keeps cells visible that are smaller than two pixels.
      const outline = this.cell < 3 ? {'stroke': fill, 'stroke-width': 0.7 / this.cell} : {};
      addSvg(group, 'path', {d, fill, ...outline});
    }
  }

  addValues(svg) {
    this.rows.forEach((u, row) => this.columns.forEach((v, column) => {
      if (u === v) return;
      const value = entry(this.matrix.values, u, v);
      const fill = Math.abs(value) > 0.62 * this.matrix.range[1] ? '#fff' : '#222';
      const text = (Math.abs(value) < 0.005 ? 0 : value).toFixed(2);
      const style = {fill, 'text-anchor': 'middle', 'font-size': this.cell > 40 ? 12 : 10};
      addText(svg, (column + 0.5) * this.cell, (row + 0.5) * this.cell, text, style);
    }));
  }

  addNames(svg, size) {
    const style = {'font-size': size, 'text-anchor': 'end'};
    const side = this.count * this.cell;
    for (let i = 0; i < this.count; ++i) {
      const middle = (i + 0.5) * this.cell;
      addText(svg, -6, middle, this.labels[this.rows[i]], style);
      const transform = `translate(${middle.toFixed(1)} ${side + 6}) rotate(-90)`;
      addText(svg, 0, 0, this.labels[this.columns[i]], {...style, transform});
    }
  }

  addKey(svg, x) {
    this.matrix.key.forEach((word, i) => {
      const box = {x, y: 6 + 20 * i, width: 12, height: 12};
      addSvg(svg, 'rect', {...box, fill: shade((1 - i) / this.matrix.range[1]), stroke: '#bbb'});
      addText(svg, x + 17, 12 + 20 * i, word);
    });
  }

  addScale(svg, x) {
    const [lowest, highest] = this.matrix.range;
    const valueAt = share => highest + share * (lowest - highest);
    for (let step = 0; step <= 40; ++step) {
      const fill = shade(valueAt(step / 40) / highest);
      addSvg(svg, 'rect', {x, y: 6 + 3 * step, width: 12, height: step < 40 ? 4 : 3, fill});
    }
    addSvg(svg, 'rect', {x, y: 6, width: 12, height: 123, fill: 'none', stroke: '#bbb'});
    for (const share of [0, 0.5, 1]) addText(svg, x + 17, 7 + 121 * share, valueAt(share));
  }

  addPointing(svg, side) {
    const zoomable = this.count > MOST_NAMED_ROWS;
    const frame = addSvg(svg, 'rect', {
      'width': side,
      'height': side,
      'fill': 'none',
      'stroke': '#bbb',
      'pointer-events': 'all',
      'class': zoomable ? 'zoomable' : '',
    });
    const within = (value, most) => Math.max(0, Math.min(most, Math.floor(value)));
    const cellAt = event => {
      const {x, y} = pointerIn(svg, event);
      return [y, x].map(position => within(position / this.cell, this.count - 1));
    };
    onHover(frame, event => {
      const [row, column] = cellAt(event);
      const [u, v] = [this.rows[row], this.columns[column]];
      if (u === v) return [this.names[u]];
      return [`${this.names[u]} and ${this.names[v]}`, this.matrix.describe(u, v)];
    });
    if (!zoomable) return;
    frame.addEventListener('click', event => {
      const [row, column] =
          cellAt(event).map(at => within(at - MOST_NAMED_ROWS / 2, this.count - MOST_NAMED_ROWS));
      this.zoomTo({row, column});
    });
  }

  draw() {
    const named = this.count <= MOST_NAMED_ROWS;
    const size = Math.min(13, Math.floor(0.9 * this.cell));
    const side = this.count * this.cell;
    const widths = named ? this.labels.map(label => textWidth(label, size)) : [];
    const margin = 10 + Math.max(0, ...widths);
    const svg = newSvg(margin + side + 110, 2 + Math.max(side + margin, 140), -margin, -2);
    this.addCells(svg);
    if (this.cell >= 30 && !this.matrix.key) this.addValues(svg);
    if (named) this.addNames(svg, size);
    this.matrix.key ? this.addKey(svg, side + 14) : this.addScale(svg, side + 14);
    this.addPointing(svg, side);
    this.figure.show(svg, this.matrix.note + (named ? '' : ' Click to zoom in and see the names.'));
  }
}

function addHeatMaps(data) {
  const addProbabilities = (parentId, title, note, values, order) => {
    const describe = (u, v) => `${title.toLowerCase()} ${entry(values, u, v).toFixed(3)}`;
    new HeatMap(parentId, data, {title, note, values, order, range: [0, 1], describe});
  };
  addProbabilities(
      'edge-figures', 'Edge probability', 'Whether two variables depend on each other directly.',
      data.edgeProbability, data.edgeOrder);
  if (data.partial) {
    const largest = data.partial.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
    const limit = Math.ceil(largest / 100) / 10;
    new HeatMap('edge-figures', data, {
      title: 'Partial correlation',
      note: 'How strongly, and in which direction: the posterior mean.',
      values: data.partial,
      order: data.edgeOrder,
      range: [-limit, limit],
      describe: (u, v) => partialInWords(data, u, v),
    });
  }
  if (data.findings) {
    const words = {p: 'present', u: 'undecided', a: 'absent', f: 'fixed beforehand'};
    const letters = Array.from(data.findings);
    const codes = letters.map(letter => 1000 * letter.charCodeAt(0));
    new HeatMap('edge-figures', data, {
      title: 'Evidence for each edge',
      note: 'By its Bayes factor.',
      values: letters.map(letter => ({p: 1000, a: -1000})[letter] || 0),
      order: data.edgeOrder,
      range: [-1.25, 1.25],
      key: [words.p, words.u, words.a],
      describe: (u, v) => words[String.fromCharCode(entry(codes, u, v))],
    });
  }
  if (data.sameClass) {
    addProbabilities(
        'tie-figures', 'Same-class probability',
        'Whether two variables have the same variance given all the others.', data.sameClass,
        data.classOrder);
  }
}
