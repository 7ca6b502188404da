// The engine's GDAL has a reader for GeoPackage layers that are filtered or have gaps in their ids. It races with its
// own thread, and now and then repeats rows or corrupts memory. Behind a virtual layer, GDAL goes row by row instead.
import { writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import type { Conversion, LayerJob, Opening } from "./driver.ts";

const FIELD_TYPES: Readonly<Record<string, string>> = {
  BOOLEAN: 'type="Integer" subtype="Boolean"',
  SMALLINT: 'type="Integer" subtype="Int16"',
  INTEGER: 'type="Integer"',
  BIGINT: 'type="Integer64"',
  FLOAT: 'type="Real" subtype="Float32"',
  DOUBLE: 'type="Real"',
  JSON: 'type="String" subtype="JSON"',
};

const inXml = (text: string): string => text.replace(/[<>&"\s]/g, (mark) => `&#${mark.charCodeAt(0)};`);

const isTime = (sqlType: string): boolean => /^(DATE|TIMESTAMP)/.test(sqlType);

/** Row by row, early dates and UTC offsets would be spoilt. Listing the fields mends that, but would drop bytes. */
function fromText(type: Conversion["type"], sqlType: string): Conversion | undefined {
  if (isTime(sqlType)) return { type, sql: (text) => `replace(${text}, '/', '-')::${sqlType}` };
  return sqlType === "BLOB" ? { type, sql: (hex) => `unhex(${hex})` } : undefined;
}

export async function rowByRow(
  { file, layer, engine, opening, describe }: LayerJob,
  isGapless: boolean,
): Promise<Opening> {
  const attributes = (await describe()).attributes.filter(({ type }) => type.kind !== "geometry");
  const asText = attributes.map(({ type, sqlType }) => fromText(type, sqlType));
  const isListed = attributes.some(({ sqlType }) => isTime(sqlType));
  const fields = attributes.map(
    ({ name, sqlType }) => `<Field name="${inXml(name)}" ${FIELD_TYPES[sqlType] ?? 'type="String"'}/>`,
  );
  const folder = engine.workFolder();
  const virtual = folder.place("layer.vrt");
  await writeFile(
    virtual,
    `<OGRVRTDataSource><OGRVRTLayer name="${inXml(layer)}">
      <SrcDataSource>${inXml(resolve(opening.copy?.file ?? file))}</SrcDataSource>
      <SrcLayer>${inXml(layer)}</SrcLayer>
      ${isListed ? fields.join("\n") : ""}
    </OGRVRTLayer></OGRVRTDataSource>`,
  );
  return {
    copy: { file: virtual, driver: "OGR_VRT", owner: [folder, opening.copy?.owner] },
    isOnlyForWindow: isGapless && !isListed && !opening.copy,
    conversionOf: (_, place) => (isListed ? asText[place] : undefined),
  };
}
