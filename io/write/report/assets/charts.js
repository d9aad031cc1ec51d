// How the chains behaved: traces, rank plots, running edge probabilities and acceptance by move.
/* global Figure, addSvg, addText, lineStyle, newSvg, onHover, pointerIn, shortNames, textWidth */
/* exported addChainFigures, addMovesFigure, ticksBetween */

const CHART_WIDTH = 1080;
const LEGEND_HEIGHT = 26;
const MIDDLE = {
  'text-anchor': 'middle'
};
const END = {
  'text-anchor': 'end'
};

// About `count` round numbers between the bounds.
function ticksBetween(low, high, count, least = 0) {
  const rough = Math.max((high - low) / count, least);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find(factor => factor * power >= rough);
  const ticks = [];
  for (let i = Math.ceil(low / step); i * step <= high; ++i) {
    ticks.push(Number((i * step).toPrecision(12)));
  }
  return ticks;
}

function grouped(number) {
  return number.toLocaleString('en-US');
}

function addChainLegend(svg, data, count) {
  for (let chain = 0; chain < count; ++chain) {
    const x = 8 + 89 * chain;
    const style = {...lineStyle(data.palette, chain), 'stroke-width': 2.5};
    addSvg(svg, 'line', {x1: x, x2: x + 24, y1: 9, y2: 9, ...style});
    addText(svg, x + 28, 9, `chain ${data.chains[chain]}`);
  }
}

// One line for each chain, in a box {x, y, width, height} that includes the title and the axes.
function addLinePanel(svg, data, box, {title, values, range, leastStep, style}) {
  const [width, height] = [box.width - 84, box.height - 46];
  const panel = addSvg(svg, 'g', {transform: `translate(${box.x + 66} ${box.y + 22})`});
  const [first, last] = [data.iterations[0], data.iterations[data.iterations.length - 1]];
  const across = iteration => width * (iteration - first) / (last - first || 1);
  const down = value => height * (range[1] - value) / (range[1] - range[0]);
  addText(panel, 0, -11, title, {'font-weight': 700});
  for (const tick of ticksBetween(range[0], range[1], 4, leastStep)) {
    addSvg(panel, 'line', {x2: width, y1: down(tick), y2: down(tick), stroke: '#e8e8e8'});
    addText(panel, -5, down(tick), grouped(tick), {...END, 'font-size': 11});
  }
  for (const tick of ticksBetween(first, last, width / 100, 1)) {
    const x = across(tick);
    const text = tick.toLocaleString('en-US', {notation: 'compact', maximumFractionDigits: 3});
    addSvg(panel, 'line', {x1: x, x2: x, y1: height, y2: height + 4, stroke: '#999'});
    addText(panel, x, height + 12, text, {...MIDDLE, 'font-size': 11});
  }
  values.forEach((series, chain) => {
    const points = series.map(
        (value, i) => `${across(data.iterations[i]).toFixed(1)},${down(value).toFixed(1)}`);
    addSvg(
        panel, 'polyline', {points: points.join(' '), ...lineStyle(data.palette, chain), ...style});
  });
  const frame = addSvg(
      panel, 'rect', {width, height, 'fill': 'none', 'stroke': '#999', 'pointer-events': 'all'});
  onHover(frame, event => {
    const share = Math.max(0, Math.min(1, pointerIn(panel, event).x / width));
    const i = Math.round(share * (data.iterations.length - 1));
    const lines = values.map((series, chain) => `chain ${data.chains[chain]}: ${series[i]}`);
    return [title, `iteration ${grouped(data.iterations[i])}`, ...lines];
  });
}

function linePanels(data, panels, columns, height) {
  const rows = Math.ceil(panels.length / columns);
  const svg = newSvg(CHART_WIDTH, LEGEND_HEIGHT + rows * height + 16);
  const width = CHART_WIDTH / columns;
  addChainLegend(svg, data, panels[0].values.length);
  panels.forEach((panel, i) => {
    const y = LEGEND_HEIGHT + Math.floor(i / columns) * height;
    addLinePanel(svg, data, {x: i % columns * width, y, width, height}, panel);
  });
  addText(
      svg, CHART_WIDTH / 2, LEGEND_HEIGHT + rows * height + 6, 'iteration after warm-up', MIDDLE);
  return svg;
}

function tracePanel({name, values}) {
  const [low, high] = [Math.min(...values.flat()), Math.max(...values.flat())];
  const margin = (high - low) / 20 || 1;
  return {
    title: name.replace(/_/g, ' '),
    values,
    range: [low - margin, high + margin],
    leastStep: name.startsWith('log') ? 0 : 1,
    style: {'stroke-width': 0.8, 'stroke-opacity': 0.8},
  };
}

// A histogram of each chain's ranks among the draws of all chains.
function rankPlot(data, {ranks}) {
  const columns = Math.min(ranks.length, 4);
  const [width, height, cell] = [240, 90, CHART_WIDTH / 4];
  const svg = newSvg(columns * cell, Math.ceil(ranks.length / columns) * (height + 46));
  const shares = ranks.map(bins => bins.map(bin => bin / bins.reduce((sum, count) => sum + count)));
  const tallest = Math.max(1.5 / ranks[0].length, ...shares.flat());
  shares.forEach((bins, chain) => {
    const [x, y] = [12 + chain % columns * cell, 22 + Math.floor(chain / columns) * (height + 46)];
    const panel = addSvg(svg, 'g', {transform: `translate(${x} ${y})`});
    const step = width / bins.length;
    const fill = lineStyle(data.palette, chain).stroke;
    addText(panel, 0, -11, `chain ${data.chains[chain]}`, {'font-weight': 700});
    bins.forEach((share, bin) => {
      const rise = height * share / tallest;
      const bar = addSvg(
          panel, 'rect', {x: bin * step, y: height - rise, width: step - 1, height: rise, fill});
      const [from, to] = [bin, bin + 1].map(end => Math.round(100 * end / bins.length));
      onHover(bar, () => [`ranks ${from}% to ${to}%`, `${(100 * share).toFixed(1)}% of the draws`]);
    });
    const even = height * (1 - 1 / bins.length / tallest);
    addSvg(
        panel, 'line',
        {'x2': width, 'y1': even, 'y2': even, 'stroke': '#222', 'stroke-dasharray': '4 3'});
    addText(panel, 0, height + 11, 'lowest', {'font-size': 11});
    addText(panel, width, height + 11, 'highest', {...END, 'font-size': 11});
  });
  return svg;
}

function addChainFigures(data) {
  const drawn = data.traces[0].values.length;
  const some = drawn < data.chains.length ? ` The first ${drawn} chains are shown.` : '';
  const traces = data.traces.filter(trace => trace.name !== 'log_marginal_likelihood');
  new Figure('chain-figures', 'Traces', 'wide')
      .show(
          linePanels(data, traces.map(tracePanel), 2, 170),
          `The chains should overlap, and none should drift.${some}`);

  const ranks = new Figure('chain-figures', 'Rank plots', 'wide');
  const names = data.traces.map(trace => trace.name.replace(/_/g, ' '));
  const showRanks = index => ranks.show(
      rankPlot(data, data.traces[index]),
      `Where each chain's ${names[index]} ranks among all draws. Bars should stay near the line.`);
  ranks.addChoice('Quantity', names, showRanks);
  showRanks(0);

  if (data.running.length === 0) return;
  const known = [...new Set([...data.variables, ...data.running.flatMap(edge => edge.ends)])];
  const labels = shortNames(known, 17);
  const titleOf = ends => ends.map(name => labels[known.indexOf(name)]).join(' – ');
  const running = data.running.slice(0, 9).map(
      ({ends, values}) =>
          ({title: titleOf(ends), values, range: [-0.03, 1.03], style: {'stroke-width': 1.5}}));
  new Figure('chain-figures', 'Running edge probabilities', 'wide')
      .show(
          linePanels(data, running, 3, 140),
          'For the least certain edges. The chains should settle on one value.');
}

function addMovesFigure({moves}) {
  const left = 12 + Math.max(...moves.map(move => textWidth(move.name)));
  const [width, step] = [480, 24];
  const bottom = moves.length * step;
  const svg = newSvg(left + width + 250, bottom + 24);
  const rates = moves.map(move => 100 * move.accepted / (move.proposed || 1));
  const highest = Math.max(1, ...rates);
  for (const tick of ticksBetween(0, highest, 5)) {
    const x = left + width * tick / highest;
    addSvg(svg, 'line', {x1: x, x2: x, y2: bottom, stroke: '#e8e8e8'});
    addText(svg, x, bottom + 12, `${tick}%`, {...MIDDLE, 'font-size': 11});
  }
  moves.forEach(({name, accepted, proposed}, i) => {
    const row = addSvg(svg, 'g', {transform: `translate(${left} ${i * step})`});
    const length = width * rates[i] / highest;
    const rate = `${Number(rates[i].toPrecision(2))}%`;
    addText(row, -8, step / 2, name, END);
    addSvg(row, 'rect', {y: 4, width: length, height: step - 8, fill: '#0072b2'});
    addText(
        row, length + 6, step / 2, proposed ? `${rate} of ${grouped(proposed)}` : 'not proposed');
    onHover(row, () => [name, `${grouped(accepted)} accepted of ${grouped(proposed)} proposed`]);
  });
  new Figure('chain-figures', 'Acceptance by move', 'wide')
      .show(
          svg,
          'After warm-up, over all chains. Moves that change much at once are seldom accepted.');
}
