import { basename, extname } from "node:path";
import {
  check,
  checkEncoding,
  chooseLayer,
  eachFile,
  PintailError,
  type Reader,
  RowLoader,
  unreadable,
  WGS84,
} from "@pintail/core";
import { distinctNames } from "../names.ts";
import { visitXml } from "../xml.ts";
import { type Container, type Placemark, Placemarks } from "./placemarks.ts";

const options = { layer: check.text, encoding: checkEncoding };

type Walking = Parameters<typeof visitXml>[2];

async function eachPlacemark(
  file: string,
  how: Walking,
  take: (placemark: Placemark) => false | Promise<void>,
): Promise<void> {
  const visitor = new Placemarks();
  const pause = async (): Promise<void> => {
    for (const placemark of visitor.found.splice(0)) {
      const waiting = take(placemark);
      if (waiting) await waiting;
    }
  };
  await visitXml(file, Object.assign(visitor, { pause }), how).catch((error: unknown) => {
    if (!(error instanceof PintailError) || error.value === file || error.code === "ABORTED") throw error;
    throw unreadable(file, error.problem, error.hint);
  });
}

/** Each folder that holds placemarks is a layer. */
async function layersOf(file: string, how?: Walking): Promise<Map<string, number>> {
  const containers = new Set<Container>();
  await eachPlacemark(file, how, ({ container }) => !containers.add(container) as false);
  const names = distinctNames([...containers].map(({ name }) => name || basename(file, extname(file))));
  return new Map([...containers].map(({ place }, i) => [names[i] as string, place]));
}

export const kmlReader: Reader<typeof options> = {
  options,
  async layers(file) {
    const names = [...(await layersOf(file)).keys()];
    return names.length > 0 ? names : undefined;
  },
  open: eachFile(async (file, engine, given) => {
    const layers = await layersOf(file, given);
    const place = layers.get(chooseLayer(file, [...layers.keys()], given.layer) ?? "");
    const loader = new RowLoader(engine);
    loader.setGeometry(null);
    await eachPlacemark(file, given, ({ container, values, geometry }) => {
      if (container.place !== place) return false;
      for (const [name, value] of values) loader.set(name, value);
      loader.setGeometry(geometry);
      return loader.endRow() && loader.flush();
    });
    return loader.finish(WGS84);
  }),
};
