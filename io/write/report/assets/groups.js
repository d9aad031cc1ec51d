// The networks of groups side by side, in the common layout, with their differences in color.
/* global Figure, NetworkDrawing, entry, zoomOnClick */
/* exported addGroupFigures */

const LEAST_GROUP_EDGE = 0.25;

class GroupDrawing extends NetworkDrawing {
  constructor(data, group) {
    const isShown = ([u, v]) => entry(group.edgeProbability, u, v) >= LEAST_GROUP_EDGE ||
        entry(data.edgeDiffers, u, v) > 0.5;
    const edges = data.network.edges.filter(isShown);
    super({...data, ...group, network: {...data.network, edges}});
    // One scale of widths serves all groups.
    for (const {partial} of data.groups.filter(other => other.partial)) {
      this.strongest =
          partial.reduce((most, x) => Math.max(most, Math.abs(x) / 1000), this.strongest);
    }
    if (data.variables.length > 12 && data.variables.length <= 50) this.font += 4;
  }

  edgeStyle(edge) {
    const style = super.edgeStyle(edge);
    if (entry(this.data.edgeDiffers, ...edge) <= 0.5) return {...style, stroke: '#aaa'};
    if (entry(this.data.edgeProbability, ...edge) >= LEAST_GROUP_EDGE) {
      return {...style, 'stroke-opacity': 1, 'stroke-width': Math.max(2.5, style['stroke-width'])};
    }
    return {'stroke': '#222', 'stroke-width': 2, 'stroke-dasharray': '2 4'};
  }

  prominence(edge) {
    return entry(this.data.edgeDiffers, ...edge);
  }

  vertexFill(vertex) {
    return this.data.variableDiffers[vertex] > 0.5 ? '#444' : '#fff';
  }

  describeEdge(index) {
    const [name, , ...values] = super.describeEdge(index);
    const differs = entry(this.data.edgeDiffers, ...this.graph.edges[index]);
    return [name, `differs with probability ${differs.toFixed(2)}`, ...values];
  }

  describeVertex(vertex) {
    const differs = this.data.variableDiffers[vertex];
    return [this.data.variables[vertex], `differs with probability ${differs.toFixed(2)}`];
  }
}

function addGroupFigures(data) {
  const large = data.variables.length > 50;
  for (const group of data.groups) {
    const figure = new Figure('group-figures', group.name, large ? 'wide' : 'half');
    if (large) zoomOnClick(figure.canvas);
    figure.show(new GroupDrawing(data, group).draw(), `${group.rows.toLocaleString('en')} rows`);
  }
}
