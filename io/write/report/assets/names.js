// Short forms of long variable names, which keep the parts that tell them apart.
/* exported shortNames */

// The places at which a name first differs from each of the others.
function partings(letters, others) {
  const places = new Set([0]);
  for (const other of others) {
    let place = 0;
    while (place < letters.length && letters[place] === other[place]) ++place;
    if (other !== letters) places.add(Math.min(place, letters.length - 1));
  }
  return [...places];
}

// Grows a stretch from each such place, forwards while it can, as long as the result fits.
function shortName(letters, others, most) {
  const kept = letters.map(() => false);
  for (const place of partings(letters, others)) kept[place] = true;
  const shown = () => letters.flatMap((letter, i) => kept[i] ? [letter] : kept[i - 1] ? ['…'] : []);
  while (shown().length < most) {
    const ahead = [...kept.keys()].filter(i => !kept[i] && kept[i - 1]).reverse();
    const behind = [...kept.keys()].filter(i => !kept[i] && kept[i + 1] && !kept[i - 1]);
    const atEnd = kept[kept.length - 1];
    for (const place of [...ahead, ...(atEnd ? behind.slice(-1) : [])]) {
      if (shown().length < most) kept[place] = true;
    }
  }
  return shown().join('');
}

function shortNames(names, most) {
  const all = names.map(name => Array.from(name));
  return all.map(
      letters => letters.length > most ? shortName(letters, all, most) : letters.join(''));
}
