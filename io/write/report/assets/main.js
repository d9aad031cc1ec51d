// Draws every figure from the numbers that the page carries.
/* global addChainFigures, addGraphFigures, addHeatMaps, addMovesFigure */

const figureData = JSON.parse(document.getElementById('figure-data').textContent);
if (figureData.variables.length < figureData.variableCount) {
  document.querySelector('#graphs p')
      .append(
          ` The figures show the ${figureData.variables.length} of the ` +
          `${figureData.variableCount} variables that have the most edges.`);
}
addGraphFigures(figureData);
addHeatMaps(figureData);
if (figureData.traces) addChainFigures(figureData);
if (figureData.moves.length > 0) addMovesFigure(figureData);
