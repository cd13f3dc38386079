// The part of the form that says what to paint: words or files, the alphabet and the colours.

import { byId, enable, field, html, onPress, say } from '../dom.js';
import { toast } from '../widgets.js';

/** @typedef {{ name: string, content: string }} NamedFile */

const FACES = ['#ff4f9a', '#ffd21f', '#22c8f0', '#7be04a', '#ff7a1f', '#9b6bff'];
const FIRST_FACES = 3;

/** @type {(colour: string) => number} */
const rgbOf = colour => parseInt(colour.slice(1), 16);

/** Protobuf's JSON has bytes in Base64. @type {(file: File) => Promise<NamedFile>} */
const read = file => new Promise((resolve, reject) => {
  const reader = new FileReader();
  reader.onload = () => resolve({ name: file.name, content: `${reader.result}`.split(';base64,')[1] ?? '' });
  reader.onerror = reject;
  reader.readAsDataURL(file);
});

export class Artwork {
  #maxBytes;
  #changed;
  /** The first is painted. The rest are what it names, if it is a composition. @type {NamedFile[]} */
  #files = [];

  /** @param {Scene} scene @param {(isNewArtwork: boolean) => void} changed */
  constructor(scene, changed) {
    this.#maxBytes = scene.max_upload_bytes;
    this.#changed = changed;
    byId('alphabet').append(...scene.alphabets.map(name => html('option', {}, name)));
    for (const id of ['words', 'alphabet', 'keep-colours', 'colours']) {
      byId(id).addEventListener('input', () => this.#edited(false));
    }
    byId('file').addEventListener('change', () => this.take([...field('file').files ?? []]));
    onPress(byId('remove-file'), () => {
      this.clear();
      byId('file').focus();
    });
    onPress(byId('more-faces'), () => this.#changeFaces(1));
    onPress(byId('fewer-faces'), () => this.#changeFaces(-1));
    this.#setFaces(FIRST_FACES);
  }

  /** @returns {object | null} A PlanRequest without a placement; null for an empty form. */
  get request() {
    const faces = [...byId('faces').querySelectorAll('input')].map(input => rgbOf(input.value));
    const colours = {
      outline_rgb: rgbOf(field('outline').value),
      ...(!byId('fill').hidden && { face_rgb: faces, no_face: faces.length === 0 }),
    };
    const [file, ...attachments] = this.#files;
    const words = field('words').value.toWellFormed().trim();
    if (file) return { name: file.name, file, attachments, ...(!field('keep-colours').checked && colours) };
    const text = { words, library_name: field('alphabet').value };
    return words ? { name: words.replaceAll('\n', ' '), text, ...colours } : null;
  }

  /** A trajectory has nothing to fill. @param {boolean} hasAreas */
  offerFills(hasAreas) {
    byId('fill').hidden = !hasAreas;
  }

  /** @param {File[]} files */
  async take(files) {
    const isComposition = (/** @type {File} */ file) => Number(/\.(conf|hocon)$/i.test(file.name));
    field('file').value = '';
    if (files.length === 0) return;
    if (files.length > 1 && !files.some(isComposition)) {
      return toast('Give one file, or a composition together with the files that it names.', 'error');
    }
    if (files.reduce((sum, file) => sum + file.size, 0) > this.#maxBytes) {
      return toast(`${files[0].name}: the console takes ${this.#maxBytes / 2 ** 20} MB at most.`, 'error');
    }
    try {
      this.#files = await Promise.all(files.toSorted((a, b) => isComposition(b) - isComposition(a)).map(read));
    } catch {
      return toast(`${files[0].name} cannot be read. Is it a folder?`, 'error');
    }
    field('keep-colours').checked = true;
    this.#edited(true);
  }

  clear() {
    this.#files = [];
    field('words').value = '';
    this.#edited(true);
  }

  /** @param {number} by */
  #changeFaces(by) {
    this.#setFaces(byId('faces').children.length + by);
    this.#edited(false);
  }

  /** @param {number} wanted */
  #setFaces(wanted) {
    const faces = byId('faces');
    faces.children[wanted]?.remove();
    for (let index = faces.children.length; index < wanted; index++) {
      faces.append(html('input', { 'type': 'color', 'value': FACES[index], 'aria-label': `Fill colour ${index + 1}` }));
    }
    enable(byId('more-faces'), wanted < FACES.length);
    enable(byId('fewer-faces'), wanted > 0);
  }

  /** @param {boolean} isNewArtwork */
  #edited(isNewArtwork) {
    const hasFile = this.#files.length > 0;
    if (isNewArtwork) this.offerFills(true);
    byId('lettering').hidden = hasFile;
    byId('chosen').hidden = byId('keeping').hidden = !hasFile;
    byId('colours').hidden = hasFile && field('keep-colours').checked;
    say(byId('file-name'), this.#files.map(file => file.name).join(', '));
    this.#changed(isNewArtwork);
  }
}
