// Makes photos small enough for a weak signal and for a proxy's limit, and sends them.
import { element } from "./dom.js";
import { Refusal, ask } from "./server.js";
import { Mistake } from "./values.js";

const longestSide = 2_000;

// Under nginx's default limit of 1 MB. A proxy may cut a larger upload off without an answer.
const mostBytes = 900_000;

// A photo that is shrunk beyond this shows too little, so it waits until the limit is raised.
const leastBytes = 30_000;

/**
 * A JPEG of at most that many bytes. Drawing it anew also drops where it was taken.
 * @param {Blob} picture
 */
export async function scaledDown(picture, bytes = mostBytes) {
  const image = await createImageBitmap(picture).catch(() => {
    throw new Mistake("That file is not a picture that this browser can read. Take the photo again.");
  });
  let scale = Math.min(1, longestSide / Math.max(image.width, image.height));
  let jpeg = await drawn(image, scale);
  while (jpeg.size > bytes) {
    scale *= 0.9 * Math.sqrt(bytes / jpeg.size);
    jpeg = await drawn(image, scale);
  }
  return jpeg;
}

/**
 * Tries again at half the size for as long as it is too large. The device keeps the photo as it is.
 * @param {Blob} photo
 * @returns {Promise<string>} Its id.
 */
export async function upload(photo) {
  let body = photo.size > mostBytes ? await scaledDown(photo) : photo;
  while (true) {
    try {
      return (await (await ask("/round/images", { method: "POST", body }, 120)).json()).id;
    } catch (error) {
      if (!(error instanceof Refusal && error.isTooLarge)) throw error;
      if (body.size / 2 < leastBytes) {
        throw new Refusal(413, "The server takes no photo, even a small one. Ask an admin to raise its limit on the size of a request.");
      }
      body = await scaledDown(photo, body.size / 2);
    }
  }
}

/**
 * @param {ImageBitmap} image
 * @param {number} scale
 * @returns {Promise<Blob>}
 */
function drawn(image, scale) {
  const canvas = element("canvas", { width: Math.ceil(scale * image.width), height: Math.ceil(scale * image.height) });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) => {
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The photo could not be scaled down."))), "image/jpeg", 0.85);
  });
}
