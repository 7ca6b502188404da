import { check, defaultGeometry, quoteText, type Reader, sourceColumns } from "@pintail/core";

const options = { layer: check.text };

export const gdalReader: Reader<typeof options> = {
  options,
  open: (files, engine, { layer }) =>
    Promise.all(
      files.map(async (file) => {
        const from = `ST_Read(${quoteText(file)}${layer === undefined ? "" : `, layer = ${quoteText(layer)}`})`;
        const [, ...all] = await sourceColumns(engine, await engine.describe(`FROM ${from}`));
        const active = defaultGeometry(all);
        const columns = [
          ...all.filter(({ name }) => name !== active),
          ...all.filter(({ name }) => name === active).map((one) => ({ ...one, name: "geometry" })),
        ];
        return { from, columns, geometry: active && "geometry", mayBeIndexed: true, files: [file] };
      }),
    ),
};
