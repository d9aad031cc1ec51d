// Draws every figure from the numbers that the page carries.
/* global addChainFigures, addGraphFigures, addHeatMaps, addMovesFigure, addNetworkFigure */
/* global addGroupFigures, addRowFigures, addVariablesFigure, shortNames */

function removeSection(id) {
  document.getElementById(id).remove();
}

const figureData = JSON.parse(document.getElementById('figure-data').textContent);
if (figureData.variables.length < figureData.variableCount) {
  document.querySelector('#network > p')
      .append(
          ` The figures show the ${figureData.variables.length} of the ` +
          `${figureData.variableCount} variables that have the most edges.`);
}
figureData.labels = shortNames(figureData.variables, figureData.variables.length <= 50 ? 24 : 16);
addNetworkFigure(figureData);
if (figureData.rowNetworks) addRowFigures(figureData);
if (figureData.groups) addGroupFigures(figureData);
figureData.graphs.length > 0 ? addGraphFigures(figureData) : removeSection('graphs');
addHeatMaps(figureData);
if (!figureData.sameClass) ['ties', 'tie-key'].forEach(removeSection);
figureData.measures ? addVariablesFigure(figureData) : removeSection('variables');
if (figureData.traces) addChainFigures(figureData);
if (figureData.moves.length > 0) addMovesFigure(figureData);
for (const link of document.querySelectorAll('nav a')) {
  if (!document.querySelector(link.hash)) link.remove();
}
