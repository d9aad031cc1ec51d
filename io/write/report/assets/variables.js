// The strength and the explained variance of each variable, as dots with their intervals.
/* global Figure, addSvg, addText, newSvg, onHover, textWidth, ticksBetween */
/* exported addVariablesFigure */

const MOST_DRAWN_MEASURES = 50;

function addVariablesFigure({variables, labels, measures, level}) {
  const order = [...variables.keys()]
                    .sort((u, v) => measures[v][0] - measures[u][0])
                    .slice(0, MOST_DRAWN_MEASURES);
  const left = 16 + Math.max(...order.map(v => textWidth(labels[v])));
  const [width, gap, step, top] = [400, 48, order.length > 25 ? 15 : 22, 26];
  const bottom = top + order.length * step;
  const svg = newSvg(left + 2 * (width + gap), bottom + 24);
  order.forEach((v, i) => {
    addText(svg, left - 10, top + (i + 0.5) * step, labels[v], {'text-anchor': 'end'});
  });
  ['Strength', 'Explained variance'].forEach((title, side) => {
    const panel = addSvg(svg, 'g', {transform: `translate(${left + side * (width + gap)} 0)`});
    const highest = side === 1 ? 1 : Math.max(0.1, ...order.map(v => measures[v][2]));
    const across = value => width * value / highest;
    addText(panel, 0, 9, title, {'font-weight': 700});
    for (const tick of ticksBetween(0, highest, 5)) {
      const x = across(tick);
      addSvg(panel, 'line', {x1: x, x2: x, y1: top, y2: bottom, stroke: '#e8e8e8'});
      addText(panel, x, bottom + 12, tick, {'text-anchor': 'middle', 'font-size': 11});
    }
    order.forEach((v, i) => {
      const values = measures[v].slice(3 * side, 3 * side + 3);
      const [cx, x1, x2] = values.map(across);
      const row = addSvg(panel, 'g', {transform: `translate(0 ${top + (i + 0.5) * step})`});
      addSvg(
          row, 'rect',
          {'y': -step / 2, width, 'height': step, 'fill': 'none', 'pointer-events': 'all'});
      addSvg(row, 'line', {x1, x2, 'stroke': '#0072b2', 'stroke-width': 2});
      addSvg(row, 'circle', {cx, r: 3.5, fill: '#0072b2'});
      const [mean, lower, upper] = values.map(value => value.toFixed(2));
      onHover(row, () => [variables[v], `${title.toLowerCase()} ${mean} (${lower} to ${upper})`]);
    });
  });
  const some = order.length < variables.length ? `, for the ${order.length} strongest` : '';
  new Figure('variable-figures', 'Strength and explained variance', 'wide')
      .show(svg, `Posterior means with ${Math.round(100 * level)}% intervals${some}.`);
}
