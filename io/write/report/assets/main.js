// Draws every figure from the numbers that the page carries.
/* global addChainFigures, addGraphFigures, addHeatMaps, addMovesFigure, addNetworkFigure */
/* global shortNames */

const figureData = JSON.parse(document.getElementById('figure-data').textContent);
if (figureData.variables.length < figureData.variableCount) {
  document.querySelector('#network > p')
      .append(
          ` The figures show the ${figureData.variables.length} of the ` +
          `${figureData.variableCount} variables that have the most edges.`);
}
figureData.labels = shortNames(figureData.variables, figureData.variables.length <= 50 ? 24 : 16);
addNetworkFigure(figureData);
if (figureData.graphs.length > 0) {
  addGraphFigures(figureData);
} else {
  for (const part of document.querySelectorAll('#graphs, [href="#graphs"]')) part.remove();
}
addHeatMaps(figureData);
if (figureData.traces) addChainFigures(figureData);
if (figureData.moves.length > 0) addMovesFigure(figureData);
