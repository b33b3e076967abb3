import { byId, download, on, showTexts } from '../../parts/dom.js';
import type { StreetExplorer } from '../explorer.js';
import { collection, coverCommand, editFiles, placesGeoJson, streetsGeoJson } from '../model/saved-files.js';

const OPTIONS = ['depots', 'places', 'updates', 'close'];

/** A button for each file that the command needs, the command itself, and the results as GeoJSON. */
export function connectSaving(explorer: StreetExplorer): void {
  const { town } = explorer;
  for (const option of OPTIONS) {
    on(`save-${option}`, 'click', () => {
      const file = editFiles(town).get(option);
      if (file) download(file.name, file.content());
    });
  }
  const results = {
    streets: () => streetsGeoJson(town),
    places: () => placesGeoJson(town),
    isochrone: () => collection(town.cover.isochrones([explorer.limit]).features),
  };
  for (const [name, content] of Object.entries(results)) {
    on(`export-${name}`, 'click', () => download(`${town.data.input.stem}-covered-${name}.geojson`, content()));
  }
  explorer.listen('change', () => {
    const files = editFiles(town);
    for (const option of OPTIONS) byId(`save-${option}`).hidden = !files.has(option);
    byId('edit-files').hidden = files.size === 0;
    showTexts({ command: coverCommand(town, files) });
  });
}
