// What a reader can do with a figure: choose a view, enlarge it, and save it.
/* exported equipFigure */

const PRINT_DOTS_PER_POINT = 600 / 72;
const MOST_DOTS_ACROSS = 8000;

function addHtml(parent, tag, text = '') {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

// Each text has a width that keeps it off the others, whatever typeface this machine has.
function fitTexts(svg) {
  const texts = [...svg.querySelectorAll('text')];
  const shares = texts.map(text => text.dataset.width / text.getComputedTextLength());
  texts.forEach((text, i) => {
    if (shares[i] >= 1) return;
    const size = text.getAttribute('font-size') * shares[i];
    text.setAttribute('font-size', Math.floor(100 * size) / 100);
  });
}

// Without what only this page needs.
function fileText(svg) {
  const copy = svg.cloneNode(true);
  for (const element of copy.querySelectorAll('.target')) element.remove();
  for (const element of copy.querySelectorAll('*')) {
    for (const name of element.getAttributeNames()) {
      if (name.startsWith('data-') || name === 'class') element.removeAttribute(name);
    }
  }
  return new XMLSerializer().serializeToString(copy);
}

function download(blob, title, extension) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = `${title.toLowerCase().match(/[a-z0-9]+/g).join('-')}.${extension}`;
  link.click();
}

function savePng(svg, title) {
  const image = new Image();
  image.addEventListener('load', () => {
    const {width, height} = svg.viewBox.baseVal;
    const scale = Math.min(PRINT_DOTS_PER_POINT, MOST_DOTS_ACROSS / Math.max(width, height));
    const canvas = document.createElement('canvas');
    canvas.width = scale * width;
    canvas.height = scale * height;
    canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
    canvas.toBlob(blob => download(blob, title, 'png'));
  });
  image.src = `data:image/svg+xml,${encodeURIComponent(fileText(svg))}`;
}

// A click switches between the whole figure and a large one around the pointer.
function zoomOnClick(canvas) {
  canvas.addEventListener('click', event => {
    const box = canvas.firstElementChild.getBoundingClientRect();
    const across = (event.clientX - box.left) / box.width;
    const down = (event.clientY - box.top) / box.height;
    canvas.classList.toggle('enlarged');
    canvas.scrollTo(
        across * canvas.scrollWidth - canvas.clientWidth / 2,
        down * canvas.scrollHeight - canvas.clientHeight / 2);
  });
}

function equipFigure(figure) {
  const views = [...figure.querySelectorAll('.view')];
  const heading = figure.querySelector('figcaption');
  const title = heading.firstElementChild;
  const shown = () => views.find(view => !view.hidden).querySelector('svg');
  const show = index => {
    views.forEach((view, i) => view.hidden = i !== index);
    title.textContent = shown().getAttribute('aria-label');
    fitTexts(shown());
  };
  if (views.length > 1) {
    const select = addHtml(heading, 'select');
    select.setAttribute('aria-label', 'View');
    for (const view of views) addHtml(select, 'option', view.dataset.name);
    select.addEventListener('change', () => show(select.selectedIndex));
  }
  addHtml(heading, 'button', 'Save SVG').addEventListener('click', () => {
    download(new Blob([fileText(shown())], {type: 'image/svg+xml'}), title.textContent, 'svg');
  });
  addHtml(heading, 'button', 'Save PNG').addEventListener('click', () => {
    savePng(shown(), title.textContent);
  });
  figure.querySelectorAll('.canvas').forEach(zoomOnClick);
  show(0);
}
