// The page is whole without scripts. They add the buttons, the tooltips and the sorting.
/* global equipFigure, followPointer, makeSortable */

document.querySelectorAll('figure').forEach(equipFigure);
document.querySelectorAll('figure svg').forEach(followPointer);
document.querySelectorAll('table').forEach(makeSortable);
for (const link of document.querySelectorAll('nav a')) {
  if (!document.querySelector(link.hash)) link.remove();
}
