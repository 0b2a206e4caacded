// One form's or row's hold on a record. If another tab has changed that record, typing goes on in a copy.
import { device, newId } from "./page.js";
import * as store from "./store.js";

export class Draft {
  constructor(record = { id: newId(), photos: [] }) {
    this.record = record;
  }

  get stored() {
    const stored = store.get(this.record.id);
    return stored && stored.stamp === this.record.stamp ? stored : null;
  }

  // False if the device had no room for it.
  write(content, state = "draft") {
    const { stored } = this;
    const copy = this.record.stamp && (!stored || stored.log);
    const photos = content.photos || this.record.photos;
    this.record = {
      ...content,
      id: copy ? newId() : this.record.id,
      photos: copy ? photos.map((photo) => ({ ...photo, id: newId() })) : photos,
      project: device.project,
      projectName: device.projectName,
      at: content.at || Date.now(),
      stamp: newId(),
      state,
    };
    return store.put(this.record);
  }
}

// The body that the API takes.
export function bodyOf({ pile, unit, values, cells }) {
  return { pile, unit: unit || null, ...(cells ? { cells } : { values }) };
}
