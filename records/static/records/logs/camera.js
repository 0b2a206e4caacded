// The entry form's photos: taken, shrunk, kept on the device and shown.
import { element, fill, newId, say } from "./page.js";
import { keepPhoto, loadPhoto, releasePhotos } from "./photo-store.js";

const LONG_SIDE_PX = 1600;
const QUALITY = 0.8;

async function shrunk(file) {
  const image = element("img", { src: URL.createObjectURL(file) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const scale = Math.min(1, LONG_SIDE_PX / Math.max(image.naturalWidth, image.naturalHeight));
  const [width, height] = [image.naturalWidth, image.naturalHeight].map((side) => Math.ceil(side * scale));
  const canvas = element("canvas", { width, height });
  const pen = canvas.getContext("2d");
  pen.fillStyle = "white"; // a JPEG would turn what is clear to black
  pen.fillRect(0, 0, width, height);
  pen.drawImage(image, 0, 0, width, height);
  return new Promise((resolve, reject) => canvas.toBlob((blob) => (blob ? resolve(blob) : reject()), "image/jpeg", QUALITY));
}

// `photos()` gives the form's photos and `setPhotos` changes them.
export function camera(box, photos, setPhotos) {
  const [list, complaint] = [box.querySelector("ul"), box.querySelector(".field-error")];
  let working = Promise.resolve();

  function thumbnail(photo) {
    const image = element("img", { alt: say("photo"), onload: () => URL.revokeObjectURL(image.src) });
    loadPhoto(photo.key).then((blob) => blob && (image.src = URL.createObjectURL(blob)));
    const remove = element("button", { type: "button", className: "quiet" }, "✕");
    remove.setAttribute("aria-label", say("removePhoto"));
    remove.onclick = () => {
      setPhotos(photos().filter(({ key }) => key !== photo.key));
      releasePhotos([photo]);
      show();
    };
    return element("li", {}, image, remove);
  }

  const show = () => fill(list, ...photos().map(thumbnail));

  async function add(file) {
    const key = newId();
    try {
      if (!(await keepPhoto(key, await shrunk(file)))) complaint.textContent = say("photoUnkept");
    } catch {
      complaint.textContent = say("photoUnreadable");
      return;
    }
    setPhotos([...photos(), { key, id: newId() }]);
    show();
  }

  box.hidden = false;
  box.addEventListener("change", ({ target }) => {
    complaint.textContent = "";
    for (const file of [...target.files]) working = working.then(() => add(file));
    target.value = "";
  });
  return { show, finished: () => working };
}
