-- filter and select
SELECT "name", "geometry"::GEOMETRY AS "geometry"
FROM "memory"."main"."towns"
WHERE (("pop" > 1) AND starts_with("name", 'L'));

-- mutate
SELECT
  "name",
  "kind",
  "pop",
  "at",
  CASE WHEN ("pop" > 9) THEN 'large' ELSE 'small' END AS "size",
  year("at") AS "year",
  "geometry"::GEOMETRY AS "geometry"
FROM "memory"."main"."towns";

-- summarise in groups
WITH "step#1" AS (
  SELECT "kind" AS "kind#1", CAST("pop" AS BIGINT) AS "value#2"
  FROM "memory"."main"."towns"
),
"step#2" AS (
  SELECT "kind#1", sum("value#2") AS "value#3", count(*) AS "value#4"
  FROM "step#1"
  GROUP BY "kind#1"
)
SELECT "kind#1" AS "kind", "value#3" AS "pop", "value#4" AS "rows"
FROM "step#2"
ORDER BY "kind#1" NULLS LAST;

-- window in groups
WITH "step#1" AS (
  SELECT
    "name" AS "name#1",
    "kind" AS "kind#2",
    "pop" AS "pop#3",
    "at" AS "at#4",
    "geometry"::GEOMETRY AS "geometry#5",
    rowid AS "row#6"
  FROM "memory"."main"."towns"
),
"step#2" AS (
  SELECT
    "name#1",
    "kind#2",
    "pop#3",
    "at#4",
    lag("pop#3", 1) OVER (PARTITION BY "kind#2" ORDER BY "row#6" NULLS LAST) AS "value#7",
    "geometry#5",
    "row#6"
  FROM "step#1"
)
SELECT
  "name#1" AS "name",
  "kind#2" AS "kind",
  "pop#3" AS "pop",
  "at#4" AS "at",
  "value#7" AS "before",
  "geometry#5" AS "geometry"
FROM "step#2"
ORDER BY "row#6" NULLS LAST;

-- arrange and head
WITH "step#1" AS (
  SELECT
    "name" AS "name#1",
    "kind" AS "kind#2",
    "pop" AS "pop#3",
    "at" AS "at#4",
    "geometry"::GEOMETRY AS "geometry#5",
    rowid AS "row#6"
  FROM "memory"."main"."towns"
)
SELECT
  "name#1" AS "name",
  "kind#2" AS "kind",
  "pop#3" AS "pop",
  "at#4" AS "at",
  "geometry#5" AS "geometry"
FROM "step#1"
ORDER BY "pop#3" DESC NULLS LAST, "row#6" NULLS LAST
LIMIT 3;

-- left join
WITH "step#1" AS (
  SELECT
    "name" AS "name#1",
    "kind" AS "kind#2",
    "pop" AS "pop#3",
    "at" AS "at#4",
    "geometry"::GEOMETRY AS "geometry#5",
    rowid AS "row#6"
  FROM "memory"."main"."towns"
),
"step#2" AS (
  SELECT "zone" AS "zone#7", rowid AS "row#8", "kind" AS "kind#9"
  FROM "memory"."main"."zones"
)
SELECT
  "name#1" AS "name",
  "kind#2" AS "kind",
  "pop#3" AS "pop",
  "at#4" AS "at",
  "zone#7" AS "zone",
  "geometry#5" AS "geometry"
FROM "step#1" LEFT JOIN "step#2" ON ("kind#2" IS NOT DISTINCT FROM "kind#9")
ORDER BY "row#6" NULLS LAST, "row#8" NULLS LAST;

-- user's SQL
WITH "step#1" AS (
  SELECT
    "name" AS "name#1",
    "kind" AS "kind#2",
    "pop" AS "pop#3",
    "at" AS "at#4",
    "geometry"::GEOMETRY AS "geometry#5"
  FROM "memory"."main"."towns"
),
"step#2" AS (
  SELECT "name#1", "kind#2", "pop#3", "at#4", "geometry#5", "name#1" AS "name"
  FROM "step#1"
),
"step#3" AS (
  SELECT "name#1", "kind#2", "pop#3", "at#4", "geometry#5", (name = 'O''Neill') AS "value#6"
  FROM "step#2"
)
SELECT
  "name#1" AS "name",
  "kind#2" AS "kind",
  "pop#3" AS "pop",
  "at#4" AS "at",
  "geometry#5" AS "geometry"
FROM "step#3"
WHERE "value#6";

-- area on the ellipsoid
SELECT
  "zone",
  "kind",
  coalesce(pintail_small_area(ST_AsWKB("geometry"::GEOMETRY)), CASE WHEN (((ST_XMax("geometry"::GEOMETRY) - ST_XMin("geometry"::GEOMETRY)) >= 180) OR (ST_YMax("geometry"::GEOMETRY) > 90) OR (ST_YMin("geometry"::GEOMETRY) < (-90))) THEN pintail_geodesic_area(ST_AsWKB("geometry"::GEOMETRY)) ELSE ST_Area_Spheroid("geometry"::GEOMETRY) END) AS "area",
  "geometry"::GEOMETRY AS "geometry"
FROM "memory"."main"."zones";

-- area in a plane
SELECT "zone", "kind", ST_Area("geometry"::GEOMETRY) AS "area", "geometry"::GEOMETRY AS "geometry"
FROM "memory"."main"."zones";

-- buffer in metres
WITH "step#1" AS (
  SELECT
    "name" AS "name#1",
    "kind" AS "kind#2",
    "pop" AS "pop#3",
    "at" AS "at#4",
    "geometry"::GEOMETRY AS "geometry#5",
    CASE WHEN (ST_IsEmpty("geometry"::GEOMETRY) OR (1000e0 = 0)) THEN ST_Buffer("geometry"::GEOMETRY, (1000e0 * 0), 30, 'CAP_ROUND', 'JOIN_ROUND', 1) WHEN (TRUE AND (ST_GeometryType("geometry"::GEOMETRY) = 'POINT') AND (1000e0 <= 3000000)) THEN ST_GeomFromWKB(pintail_geodesic_circle(ST_X("geometry"::GEOMETRY), ST_Y("geometry"::GEOMETRY), 1000e0, 30)) WHEN (("geometry"::GEOMETRY IS NOT NULL) AND (1000e0 >= 20003932)) THEN ST_MakeEnvelope((-180), (-90), 180, 90) WHEN (("geometry"::GEOMETRY IS NOT NULL) AND isfinite(1000e0)) THEN list_transform([list_transform(pintail_buffer_pieces(ST_AsWKB("geometry"::GEOMETRY), 1000e0, 'round'), lambda "g#": ST_GeomFromWKB("g#"))], lambda "value#7": list_transform([list_transform([list_transform(coalesce("value#7", ["geometry"::GEOMETRY]), lambda "item#8": list_transform([ST_GeomFromWKB(pintail_to_plane(ST_AsWKB("item#8"), CASE WHEN ("value#7" IS NULL) THEN 1000e0 ELSE abs(1000e0) END))], lambda "value#9": list_transform([list_transform(list_transform(pintail_from_plane(ST_AsWKB(CASE WHEN CASE WHEN (ST_Length("value#9") > 0) THEN (len(list_filter(list_transform(ST_Dump("value#9"), lambda "part#": "part#".geom), lambda "item#10": CASE WHEN (CASE ST_GeometryType("item#10") WHEN 'POINT' THEN 'Point' WHEN 'LINESTRING' THEN 'LineString' WHEN 'POLYGON' THEN 'Polygon' WHEN 'MULTIPOINT' THEN 'MultiPoint' WHEN 'MULTILINESTRING' THEN 'MultiLineString' WHEN 'MULTIPOLYGON' THEN 'MultiPolygon' WHEN 'GEOMETRYCOLLECTION' THEN 'GeometryCollection' END = 'LineString') THEN (ST_IsClosed("item#10") AND (ST_Length("item#10") > 0)) ELSE FALSE END)) > 0) ELSE FALSE END THEN list_transform([list_transform(list_transform(ST_Dump("value#9"), lambda "part#": "part#".geom), lambda "item#11": CASE WHEN CASE WHEN (CASE ST_GeometryType("item#11") WHEN 'POINT' THEN 'Point' WHEN 'LINESTRING' THEN 'LineString' WHEN 'POLYGON' THEN 'Polygon' WHEN 'MULTIPOINT' THEN 'MultiPoint' WHEN 'MULTILINESTRING' THEN 'MultiLineString' WHEN 'MULTIPOLYGON' THEN 'MultiPolygon' WHEN 'GEOMETRYCOLLECTION' THEN 'GeometryCollection' END = 'LineString') THEN (ST_IsClosed("item#11") AND (ST_Length("item#11") > 0)) ELSE FALSE END THEN ST_Buffer(ST_Collect([ST_LineSubstring("item#11", 0, 0.36787944117144233e0), ST_LineSubstring("item#11", 0.36787944117144233e0, 1)]), CASE WHEN ("value#7" IS NULL) THEN 1000e0 ELSE abs(1000e0) END, 30, 'CAP_ROUND', 'JOIN_ROUND', 1) ELSE ST_Buffer("item#11", CASE WHEN ("value#7" IS NULL) THEN 1000e0 ELSE abs(1000e0) END, 30, 'CAP_ROUND', 'JOIN_ROUND', 1) END)], lambda "value#12": CASE WHEN (len("value#12") = 1) THEN list_extract("value#12", 1) ELSE coalesce(TRY(list_aggregate("value#12", 'ST_Union_Agg')), CASE WHEN ("value#12" IS NOT NULL) THEN ST_GeomFromWKB(pintail_mended_union(list_transform("value#12", lambda "g#": ST_AsWKB("g#")), 0e0)) ELSE NULL END) END)[1] ELSE ST_Buffer("value#9", CASE WHEN ("value#7" IS NULL) THEN 1000e0 ELSE abs(1000e0) END, 30, 'CAP_ROUND', 'JOIN_ROUND', 1) END), ST_AsWKB("item#8"), CASE WHEN ("value#7" IS NULL) THEN 1000e0 ELSE abs(1000e0) END, TRUE), lambda "g#": ST_GeomFromWKB("g#")), lambda "item#13": list_transform([CASE WHEN ST_IsValid("item#13") THEN "item#13" ELSE ST_Buffer("item#13", 0, 30, 'CAP_ROUND', 'JOIN_ROUND', 1) END], lambda "value#14": CASE WHEN ((ST_XMin("value#14") < (-180)) OR (ST_XMax("value#14") > 180)) THEN list_transform([list_transform(range(CAST(floor(((ST_XMin("value#14") + 180) / 360)) AS BIGINT), (CAST(floor(((ST_XMax("value#14") + 180) / 360)) AS BIGINT) + 1)), lambda "item#15": ST_Affine(ST_CollectionExtract(list_transform([ST_MakeEnvelope((("item#15" * 360) - 180), (-90), (("item#15" * 360) + 180), 90)], lambda "value#16": coalesce(TRY(ST_Intersection("value#14", "value#16")), CASE WHEN (("value#14" IS NOT NULL) AND ("value#16" IS NOT NULL)) THEN ST_GeomFromWKB(pintail_mended_overlay(ST_AsWKB("value#14"), ST_AsWKB("value#16"), 'Intersection', 0e0)) ELSE NULL END))[1], 2 + 1), 1, 0, 0, 1, (- ("item#15" * 360)), 0))], lambda "value#17": coalesce(TRY(list_aggregate("value#17", 'ST_Union_Agg')), CASE WHEN ("value#17" IS NOT NULL) THEN ST_GeomFromWKB(pintail_mended_union(list_transform("value#17", lambda "g#": ST_AsWKB("g#")), 0e0)) ELSE NULL END))[1] ELSE "value#14" END)[1])], lambda "value#18": CASE WHEN (len("value#18") = 1) THEN list_extract("value#18", 1) ELSE list_transform([list_extract("value#18", 1)], lambda "value#19": list_transform([list_transform([list_slice("value#18", 1 + 1, len("value#18"))], lambda "value#20": coalesce(TRY(list_aggregate("value#20", 'ST_Union_Agg')), CASE WHEN ("value#20" IS NOT NULL) THEN ST_GeomFromWKB(pintail_mended_union(list_transform("value#20", lambda "g#": ST_AsWKB("g#")), 0e0)) ELSE NULL END))[1]], lambda "value#21": coalesce(TRY(ST_Difference("value#19", "value#21")), CASE WHEN (("value#19" IS NOT NULL) AND ("value#21" IS NOT NULL)) THEN ST_GeomFromWKB(pintail_mended_overlay(ST_AsWKB("value#19"), ST_AsWKB("value#21"), 'Difference', 0e0)) ELSE NULL END))[1])[1] END)[1])[1])], lambda "value#22": CASE WHEN (len("value#22") = 1) THEN list_extract("value#22", 1) ELSE coalesce(TRY(list_aggregate("value#22", 'ST_Union_Agg')), CASE WHEN ("value#22" IS NOT NULL) THEN ST_GeomFromWKB(pintail_mended_union(list_transform("value#22", lambda "g#": ST_AsWKB("g#")), 0e0)) ELSE NULL END) END)[1]], lambda "value#23": CASE WHEN ("value#7" IS NULL) THEN "value#23" ELSE ST_CollectionExtract(CASE WHEN (1000e0 > 0) THEN list_transform([list_transform([ST_Force2D(ST_CollectionExtract("geometry"::GEOMETRY, 2 + 1))], lambda "value#24": CASE WHEN ((ST_XMin("value#24") < (-180)) OR (ST_XMax("value#24") > 180)) THEN list_transform([list_transform(range(CAST(floor(((ST_XMin("value#24") + 180) / 360)) AS BIGINT), (CAST(floor(((ST_XMax("value#24") + 180) / 360)) AS BIGINT) + 1)), lambda "item#25": ST_Affine(ST_CollectionExtract(list_transform([ST_MakeEnvelope((("item#25" * 360) - 180), (-90), (("item#25" * 360) + 180), 90)], lambda "value#26": coalesce(TRY(ST_Intersection("value#24", "value#26")), CASE WHEN (("value#24" IS NOT NULL) AND ("value#26" IS NOT NULL)) THEN ST_GeomFromWKB(pintail_mended_overlay(ST_AsWKB("value#24"), ST_AsWKB("value#26"), 'Intersection', 0e0)) ELSE NULL END))[1], 2 + 1), 1, 0, 0, 1, (- ("item#25" * 360)), 0))], lambda "value#27": coalesce(TRY(list_aggregate("value#27", 'ST_Union_Agg')), CASE WHEN ("value#27" IS NOT NULL) THEN ST_GeomFromWKB(pintail_mended_union(list_transform("value#27", lambda "g#": ST_AsWKB("g#")), 0e0)) ELSE NULL END))[1] ELSE "value#24" END)[1]], lambda "value#28": coalesce(TRY(ST_Union("value#28", "value#23")), CASE WHEN (("value#28" IS NOT NULL) AND ("value#23" IS NOT NULL)) THEN ST_GeomFromWKB(pintail_mended_overlay(ST_AsWKB("value#28"), ST_AsWKB("value#23"), 'Union', 0e0)) ELSE NULL END))[1] ELSE list_transform([list_transform([ST_Force2D(ST_CollectionExtract("geometry"::GEOMETRY, 2 + 1))], lambda "value#24": CASE WHEN ((ST_XMin("value#24") < (-180)) OR (ST_XMax("value#24") > 180)) THEN list_transform([list_transform(range(CAST(floor(((ST_XMin("value#24") + 180) / 360)) AS BIGINT), (CAST(floor(((ST_XMax("value#24") + 180) / 360)) AS BIGINT) + 1)), lambda "item#25": ST_Affine(ST_CollectionExtract(list_transform([ST_MakeEnvelope((("item#25" * 360) - 180), (-90), (("item#25" * 360) + 180), 90)], lambda "value#29": coalesce(TRY(ST_Intersection("value#24", "value#29")), CASE WHEN (("value#24" IS NOT NULL) AND ("value#29" IS NOT NULL)) THEN ST_GeomFromWKB(pintail_mended_overlay(ST_AsWKB("value#24"), ST_AsWKB("value#29"), 'Intersection', 0e0)) ELSE NULL END))[1], 2 + 1), 1, 0, 0, 1, (- ("item#25" * 360)), 0))], lambda "value#30": coalesce(TRY(list_aggregate("value#30", 'ST_Union_Agg')), CASE WHEN ("value#30" IS NOT NULL) THEN ST_GeomFromWKB(pintail_mended_union(list_transform("value#30", lambda "g#": ST_AsWKB("g#")), 0e0)) ELSE NULL END))[1] ELSE "value#24" END)[1]], lambda "value#31": coalesce(TRY(ST_Difference("value#31", "value#23")), CASE WHEN (("value#31" IS NOT NULL) AND ("value#23" IS NOT NULL)) THEN ST_GeomFromWKB(pintail_mended_overlay(ST_AsWKB("value#31"), ST_AsWKB("value#23"), 'Difference', 0e0)) ELSE NULL END))[1] END, 2 + 1) END)[1])[1] ELSE NULL END AS "value#6"
  FROM "memory"."main"."towns"
)
SELECT
  "name#1" AS "name",
  "kind#2" AS "kind",
  "pop#3" AS "pop",
  "at#4" AS "at",
  CASE WHEN ST_HasM("geometry#5") THEN ST_GeomFromWKB(pintail_carry_m(ST_AsWKB("value#6"), ST_AsWKB("geometry#5"), 'buffer', 0e0)) ELSE "value#6" END AS "geometry"
FROM "step#1";

-- buffer in a plane
WITH "step#1" AS (
  SELECT
    "lanes" AS "lanes#1",
    "geometry"::GEOMETRY AS "geometry#2",
    CASE WHEN (ST_NGeometries("geometry"::GEOMETRY) > 500) THEN ST_CollectionExtract(list_transform([list_transform(list_transform(ST_Dump("geometry"::GEOMETRY), lambda "part#": "part#".geom), lambda "item#4": CASE WHEN CASE WHEN (ST_Length("item#4") > 0) THEN (len(list_filter(list_transform(ST_Dump("item#4"), lambda "part#": "part#".geom), lambda "item#5": CASE WHEN (CASE ST_GeometryType("item#5") WHEN 'POINT' THEN 'Point' WHEN 'LINESTRING' THEN 'LineString' WHEN 'POLYGON' THEN 'Polygon' WHEN 'MULTIPOINT' THEN 'MultiPoint' WHEN 'MULTILINESTRING' THEN 'MultiLineString' WHEN 'MULTIPOLYGON' THEN 'MultiPolygon' WHEN 'GEOMETRYCOLLECTION' THEN 'GeometryCollection' END = 'LineString') THEN (ST_IsClosed("item#5") AND (ST_Length("item#5") > 0)) ELSE FALSE END)) > 0) ELSE FALSE END THEN list_transform([list_transform(list_transform(ST_Dump("item#4"), lambda "part#": "part#".geom), lambda "item#6": CASE WHEN CASE WHEN (CASE ST_GeometryType("item#6") WHEN 'POINT' THEN 'Point' WHEN 'LINESTRING' THEN 'LineString' WHEN 'POLYGON' THEN 'Polygon' WHEN 'MULTIPOINT' THEN 'MultiPoint' WHEN 'MULTILINESTRING' THEN 'MultiLineString' WHEN 'MULTIPOLYGON' THEN 'MultiPolygon' WHEN 'GEOMETRYCOLLECTION' THEN 'GeometryCollection' END = 'LineString') THEN (ST_IsClosed("item#6") AND (ST_Length("item#6") > 0)) ELSE FALSE END THEN ST_Buffer(ST_Collect([ST_LineSubstring("item#6", 0, 0.36787944117144233e0), ST_LineSubstring("item#6", 0.36787944117144233e0, 1)]), 10e0, 30, 'CAP_ROUND', 'JOIN_ROUND', 1) ELSE ST_Buffer("item#6", 10e0, 30, 'CAP_ROUND', 'JOIN_ROUND', 1) END)], lambda "value#7": CASE WHEN (len("value#7") = 1) THEN list_extract("value#7", 1) ELSE coalesce(TRY(list_aggregate("value#7", 'ST_Union_Agg')), CASE WHEN ("value#7" IS NOT NULL) THEN ST_GeomFromWKB(pintail_mended_union(list_transform("value#7", lambda "g#": ST_AsWKB("g#")), 0e0)) ELSE NULL END) END)[1] ELSE ST_Buffer("item#4", 10e0, 30, 'CAP_ROUND', 'JOIN_ROUND', 1) END)], lambda "value#8": coalesce(TRY(list_aggregate("value#8", 'ST_Union_Agg')), CASE WHEN ("value#8" IS NOT NULL) THEN ST_GeomFromWKB(pintail_mended_union(list_transform("value#8", lambda "g#": ST_AsWKB("g#")), 0e0)) ELSE NULL END))[1], 2 + 1) ELSE CASE WHEN CASE WHEN (ST_Length("geometry"::GEOMETRY) > 0) THEN (len(list_filter(list_transform(ST_Dump("geometry"::GEOMETRY), lambda "part#": "part#".geom), lambda "item#9": CASE WHEN (CASE ST_GeometryType("item#9") WHEN 'POINT' THEN 'Point' WHEN 'LINESTRING' THEN 'LineString' WHEN 'POLYGON' THEN 'Polygon' WHEN 'MULTIPOINT' THEN 'MultiPoint' WHEN 'MULTILINESTRING' THEN 'MultiLineString' WHEN 'MULTIPOLYGON' THEN 'MultiPolygon' WHEN 'GEOMETRYCOLLECTION' THEN 'GeometryCollection' END = 'LineString') THEN (ST_IsClosed("item#9") AND (ST_Length("item#9") > 0)) ELSE FALSE END)) > 0) ELSE FALSE END THEN list_transform([list_transform(list_transform(ST_Dump("geometry"::GEOMETRY), lambda "part#": "part#".geom), lambda "item#10": CASE WHEN CASE WHEN (CASE ST_GeometryType("item#10") WHEN 'POINT' THEN 'Point' WHEN 'LINESTRING' THEN 'LineString' WHEN 'POLYGON' THEN 'Polygon' WHEN 'MULTIPOINT' THEN 'MultiPoint' WHEN 'MULTILINESTRING' THEN 'MultiLineString' WHEN 'MULTIPOLYGON' THEN 'MultiPolygon' WHEN 'GEOMETRYCOLLECTION' THEN 'GeometryCollection' END = 'LineString') THEN (ST_IsClosed("item#10") AND (ST_Length("item#10") > 0)) ELSE FALSE END THEN ST_Buffer(ST_Collect([ST_LineSubstring("item#10", 0, 0.36787944117144233e0), ST_LineSubstring("item#10", 0.36787944117144233e0, 1)]), 10e0, 30, 'CAP_ROUND', 'JOIN_ROUND', 1) ELSE ST_Buffer("item#10", 10e0, 30, 'CAP_ROUND', 'JOIN_ROUND', 1) END)], lambda "value#11": CASE WHEN (len("value#11") = 1) THEN list_extract("value#11", 1) ELSE coalesce(TRY(list_aggregate("value#11", 'ST_Union_Agg')), CASE WHEN ("value#11" IS NOT NULL) THEN ST_GeomFromWKB(pintail_mended_union(list_transform("value#11", lambda "g#": ST_AsWKB("g#")), 0e0)) ELSE NULL END) END)[1] ELSE ST_Buffer("geometry"::GEOMETRY, 10e0, 30, 'CAP_ROUND', 'JOIN_ROUND', 1) END END AS "value#3"
  FROM "memory"."main"."roads"
)
SELECT
  "lanes#1" AS "lanes",
  CASE WHEN ST_HasM("geometry#2") THEN ST_GeomFromWKB(pintail_carry_m(ST_AsWKB("value#3"), ST_AsWKB("geometry#2"), 'buffer', 0e0)) ELSE "value#3" END AS "geometry"
FROM "step#1";

-- transform
WITH "step#1" AS (
  SELECT
    "zone" AS "zone#1",
    "kind" AS "kind#2",
    ST_Transform("geometry"::GEOMETRY, 'EPSG:4326', 'EPSG:3857') AS "value#3",
    "geometry"::GEOMETRY AS "geometry#4"
  FROM "memory"."main"."zones"
)
SELECT
  "zone#1" AS "zone",
  "kind#2" AS "kind",
  CASE WHEN coalesce(((NOT (NOT isfinite(ST_XMax("value#3")))) AND (((ST_XMax("geometry#4") - ST_XMin("geometry#4")) < 90) AND CASE WHEN ((ST_XMax("value#3") - ST_XMin("value#3")) < 100000) THEN TRUE ELSE list_transform([(ST_XMin("geometry#4") - 0)], lambda "value#5": (("value#5" >= (-180.000000001e0)) AND (("value#5" + (ST_XMax("geometry#4") - ST_XMin("geometry#4"))) <= 180.000000001e0) AND ((ST_XMax("geometry#4") - ST_XMin("geometry#4")) < 180)))[1] END)), TRUE) THEN "value#3" WHEN (NOT isfinite(ST_XMax("value#3"))) THEN error(('pintailINVALID_DATAtransformCheck that its CRS is right and that x and y are not swapped, or crop() to the area that the target covers.A shape in EPSG:4326 (WGS 84) has no place in EPSG:3857 (WGS 84 / Pseudo-Mercator). Its x and y reach' || ' ' || coalesce(CAST(concat_ws(' and ', ST_XMax("geometry#4"), ST_YMax("geometry#4")) AS VARCHAR), 'null') || '.')) ELSE list_transform([list_transform([ST_Transform(ST_GeomFromWKB(pintail_onto_map(ST_AsWKB("geometry#4"), '{"centre":0,"isRound":false,"isCylinder":true,"horizons":[],"hides":false}', 0e0)), 'EPSG:4326', 'EPSG:3857')], lambda "value#6": CASE WHEN CASE WHEN ((CASE ST_GeometryType("value#6") WHEN 'POINT' THEN 'Point' WHEN 'LINESTRING' THEN 'LineString' WHEN 'POLYGON' THEN 'Polygon' WHEN 'MULTIPOINT' THEN 'MultiPoint' WHEN 'MULTILINESTRING' THEN 'MultiLineString' WHEN 'MULTIPOLYGON' THEN 'MultiPolygon' WHEN 'GEOMETRYCOLLECTION' THEN 'GeometryCollection' END = 'Polygon') OR (CASE ST_GeometryType("value#6") WHEN 'POINT' THEN 'Point' WHEN 'LINESTRING' THEN 'LineString' WHEN 'POLYGON' THEN 'Polygon' WHEN 'MULTIPOINT' THEN 'MultiPoint' WHEN 'MULTILINESTRING' THEN 'MultiLineString' WHEN 'MULTIPOLYGON' THEN 'MultiPolygon' WHEN 'GEOMETRYCOLLECTION' THEN 'GeometryCollection' END = 'MultiPolygon')) THEN (NOT coalesce(TRY(ST_IsValid("value#6")), TRUE)) ELSE FALSE END THEN coalesce(TRY(list_aggregate(list_transform(ST_Dump("value#6"), lambda "part#": ST_CollectionExtract(ST_MakeValid("part#".geom), 3)), 'ST_Union_Agg')), "value#6") ELSE "value#6" END)[1]], lambda "value#7": CASE WHEN (NOT isfinite(ST_XMax("value#7"))) THEN error(('pintailINVALID_DATAtransformCheck that its CRS is right and that x and y are not swapped, or crop() to the area that the target covers.A shape in EPSG:4326 (WGS 84) has no place in EPSG:3857 (WGS 84 / Pseudo-Mercator). Its x and y reach' || ' ' || coalesce(CAST(concat_ws(' and ', ST_XMax("geometry#4"), ST_YMax("geometry#4")) AS VARCHAR), 'null') || '.')) ELSE "value#7" END)[1] END AS "geometry"
FROM "step#1";

-- spatial filter by a box
WITH "step#1" AS (
  SELECT
    "name" AS "name#1",
    "kind" AS "kind#2",
    "pop" AS "pop#3",
    "at" AS "at#4",
    "geometry"::GEOMETRY AS "geometry#5",
    rowid AS "row#6"
  FROM "memory"."main"."towns"
  WHERE ST_Intersects("geometry"::GEOMETRY, ST_GeomFromWKB(from_hex('010300000001000000050000000000000000000000000000000000000000000000000014400000000000000000000000000000144000000000000014400000000000000000000000000000144000000000000000000000000000000000')))
)
SELECT
  "name#1" AS "name",
  "kind#2" AS "kind",
  "pop#3" AS "pop",
  "at#4" AS "at",
  "geometry#5" AS "geometry"
FROM "step#1"
ORDER BY "row#6" NULLS LAST;

-- spatial join
WITH "step#1" AS (
  SELECT
    "name" AS "name#1",
    "kind" AS "kind#2",
    "pop" AS "pop#3",
    "at" AS "at#4",
    "geometry"::GEOMETRY AS "geometry#5",
    rowid AS "row#6"
  FROM "memory"."main"."towns"
),
"step#2" AS (
  SELECT
    "zone" AS "zone#7",
    "kind" AS "kind#8",
    rowid AS "row#9",
    "geometry"::GEOMETRY AS "geometry#10"
  FROM "memory"."main"."zones"
  WHERE (NOT ST_IsEmpty("geometry"::GEOMETRY))
)
SELECT
  "name#1" AS "name",
  "kind#2" AS "kind_x",
  "pop#3" AS "pop",
  "at#4" AS "at",
  "zone#7" AS "zone",
  "kind#8" AS "kind_y",
  "geometry#5" AS "geometry"
FROM "step#1" LEFT JOIN "step#2" ON ST_Intersects("geometry#5", "geometry#10")
ORDER BY "row#6" NULLS LAST, "row#9" NULLS LAST;

-- join within a distance
WITH "step#1" AS (
  SELECT
    "name" AS "name#1",
    "kind" AS "kind#2",
    "pop" AS "pop#3",
    "at" AS "at#4",
    "geometry"::GEOMETRY AS "geometry#5",
    rowid AS "row#6"
  FROM "memory"."main"."towns"
),
"step#2" AS (
  SELECT rowid AS "row#6", "geometry"::GEOMETRY AS "geometry#5"
  FROM "memory"."main"."towns"
),
"step#3" AS (
  SELECT
    "lanes" AS "lanes#7",
    rowid AS "row#8",
    "geometry"::GEOMETRY AS "geometry#9",
    CASE WHEN (((greatest(abs(ST_YMin("geometry"::GEOMETRY)), abs(ST_YMax("geometry"::GEOMETRY))) * 0.017453292519943295e0) + ((500 / 6335439.3272928195e0) + 1e-12)) >= 1.5707963267948966e0) THEN 720.5e0 ELSE (asin(least(1, (sin(((500 / 6335439.3272928195e0) + 1e-12)) / cos((greatest(abs(ST_YMin("geometry"::GEOMETRY)), abs(ST_YMax("geometry"::GEOMETRY))) * 0.017453292519943295e0))))) / 0.017453292519943295e0) END AS "value#10"
  FROM "memory"."main"."roads"
  WHERE (NOT ST_IsEmpty("geometry"::GEOMETRY))
),
"step#4" AS (
  SELECT
    "lanes#7",
    "row#8",
    "geometry#9",
    {'west': (ST_XMin("geometry#9") - "value#10"), 'east': (ST_XMax("geometry#9") + "value#10")} AS "value#11"
  FROM "step#3"
),
"step#5" AS (
  SELECT
    "lanes#7",
    "row#8",
    "geometry#9",
    list_transform(list_filter([(-720), (-360), 0, 360, 720], lambda "item#13": (((struct_extract("value#11", 'east') + "item#13") >= (-360)) AND ((struct_extract("value#11", 'west') + "item#13") <= 360))), lambda "item#14": {'box': ST_MakeEnvelope((struct_extract("value#11", 'west') + "item#14"), (ST_YMin("geometry#9") - (((500 / 6335439.3272928195e0) + 1e-12) / 0.017453292519943295e0)), (struct_extract("value#11", 'east') + "item#14"), (ST_YMax("geometry#9") + (((500 / 6335439.3272928195e0) + 1e-12) / 0.017453292519943295e0))), 'earlier': CASE WHEN (("item#14" > (-720)) AND ((struct_extract("value#11", 'east') + "item#14") >= 0)) THEN ST_MakeEnvelope((struct_extract("value#11", 'west') + ("item#14" - 360)), (ST_YMin("geometry#9") - (((500 / 6335439.3272928195e0) + 1e-12) / 0.017453292519943295e0)), (struct_extract("value#11", 'east') + ("item#14" - 360)), (ST_YMax("geometry#9") + (((500 / 6335439.3272928195e0) + 1e-12) / 0.017453292519943295e0))) ELSE NULL END}) AS "list#12"
  FROM "step#4"
),
"step#6" AS (
  SELECT "lanes#7", "row#8", "geometry#9", unnest("list#12") AS "item#15"
  FROM "step#5"
),
"step#7" AS (
  SELECT
    "lanes#7",
    "row#8",
    struct_extract("item#15", 'earlier') AS "earlier#16",
    "geometry#9",
    struct_extract("item#15", 'box') AS "box#17"
  FROM "step#6"
),
"step#8" AS (
  SELECT
    "row#6",
    "lanes#7",
    "row#8",
    CASE WHEN ((NOT coalesce(ST_Intersects_Extent("geometry#5", "earlier#16"), FALSE)) AND ((NOT ST_IsEmpty("geometry#5")) AND (NOT ST_IsEmpty("geometry#9")) AND (CASE WHEN ((NOT ST_IsEmpty("geometry#5")) AND (NOT ST_IsEmpty("geometry#9"))) THEN CASE WHEN (((ST_GeometryType("geometry#5") = 'POINT') AND (ST_GeometryType("geometry#9") = 'POINT')) AND ((abs(ST_YMax("geometry#5")) <= 90) AND (abs(ST_YMax("geometry#9")) <= 90))) THEN ST_Distance_Spheroid(ST_Point2D(ST_X("geometry#5"), ST_Y("geometry#5")), ST_Point2D(ST_X("geometry#9"), ST_Y("geometry#9"))) WHEN (((abs(ST_YMax("geometry#5")) <= 90) AND (abs(ST_YMax("geometry#9")) <= 90)) AND ST_Intersects("geometry#5", "geometry#9")) THEN 0 ELSE pintail_geodesic_distance(ST_AsWKB("geometry#5"), ST_AsWKB("geometry#9")) END ELSE NULL END <= 500.00000002e0))) THEN [TRUE] ELSE NULL END AS "list#18"
  FROM "step#2" INNER JOIN "step#7" ON ST_Intersects_Extent("geometry#5", "box#17")
),
"step#9" AS (
  SELECT "row#6", "lanes#7", "row#8", unnest("list#18") AS "item#19"
  FROM "step#8"
),
"step#10" AS (
  SELECT "lanes#7", "row#8", "row#6" AS "matched#20"
  FROM "step#9"
)
SELECT
  "name#1" AS "name",
  "kind#2" AS "kind",
  "pop#3" AS "pop",
  "at#4" AS "at",
  "lanes#7" AS "lanes",
  "geometry#5" AS "geometry"
FROM "step#1" LEFT JOIN "step#10" ON ("row#6" = "matched#20")
ORDER BY "row#6" NULLS LAST, "row#8" NULLS LAST;

-- nearest join
WITH "step#1" AS (
  SELECT
    "name" AS "name#1",
    "kind" AS "kind#2",
    "pop" AS "pop#3",
    "at" AS "at#4",
    "geometry"::GEOMETRY AS "geometry#5",
    rowid AS "row#6"
  FROM "memory"."main"."towns"
),
"step#2" AS (
  SELECT "lanes" AS "lanes#7", rowid AS "row#8", "geometry"::GEOMETRY AS "geometry#9"
  FROM "memory"."main"."roads"
),
"step#3" AS (
  SELECT
    "name#1",
    "kind#2",
    "pop#3",
    "at#4",
    "lanes#7",
    CASE WHEN ((NOT ST_IsEmpty("geometry#5")) AND (NOT ST_IsEmpty("geometry#9"))) THEN list_transform([ST_Distance_GEOS(list_transform(["geometry#5"], lambda "g#": CASE
    WHEN ST_Dimension("g#") = 0 THEN "g#"
    WHEN ST_NGeometries("g#") = 1 AND ST_Length("g#") + ST_Perimeter("g#") > 0 THEN "g#"
    WHEN list_min(list_transform(ST_Dump("g#"), lambda "p#": ST_Length("p#".geom) + ST_Perimeter("p#".geom))) > 0 THEN "g#"
    ELSE ST_Collect(["g#", ST_Points("g#")]) END)[1], list_transform(["geometry#9"], lambda "g#": CASE
    WHEN ST_Dimension("g#") = 0 THEN "g#"
    WHEN ST_NGeometries("g#") = 1 AND ST_Length("g#") + ST_Perimeter("g#") > 0 THEN "g#"
    WHEN list_min(list_transform(ST_Dump("g#"), lambda "p#": ST_Length("p#".geom) + ST_Perimeter("p#".geom))) > 0 THEN "g#"
    ELSE ST_Collect(["g#", ST_Points("g#")]) END)[1])], lambda "value#11": CASE WHEN CASE WHEN (("value#11" > 0) AND ("value#11" < 0.000001e0)) THEN ST_Intersects("geometry#5", "geometry#9") ELSE FALSE END THEN 0 ELSE "value#11" END)[1] ELSE NULL END AS "distance#10",
    "geometry#5",
    "row#6",
    "row#8"
  FROM "step#1" LEFT JOIN "step#2" ON ((NOT ST_IsEmpty("geometry#5")) AND (NOT ST_IsEmpty("geometry#9")))
),
"step#4" AS (
  SELECT
    "name#1",
    "kind#2",
    "pop#3",
    "at#4",
    "lanes#7",
    "distance#10",
    "geometry#5",
    "row#6",
    (row_number() OVER (PARTITION BY "row#6" ORDER BY "distance#10" NULLS LAST, "row#8" NULLS LAST) - 1) AS "rank#12"
  FROM "step#3"
)
SELECT
  "name#1" AS "name",
  "kind#2" AS "kind",
  "pop#3" AS "pop",
  "at#4" AS "at",
  "lanes#7" AS "lanes",
  "distance#10" AS "distance",
  "geometry#5" AS "geometry"
FROM "step#4"
WHERE ("rank#12" < 1)
ORDER BY "row#6" NULLS LAST;

-- intersection
WITH "step#1" AS (
  SELECT
    "lanes" AS "lanes#1",
    rowid AS "row#2",
    (ST_GeometryType("geometry"::GEOMETRY) = 'POINT') AS "point#3",
    "geometry"::GEOMETRY AS "geometry#4",
    (((CASE ST_GeometryType("geometry"::GEOMETRY) WHEN 'POINT' THEN 'Point' WHEN 'LINESTRING' THEN 'LineString' WHEN 'POLYGON' THEN 'Polygon' WHEN 'MULTIPOINT' THEN 'MultiPoint' WHEN 'MULTILINESTRING' THEN 'MultiLineString' WHEN 'MULTIPOLYGON' THEN 'MultiPolygon' WHEN 'GEOMETRYCOLLECTION' THEN 'GeometryCollection' END = 'Polygon') OR (CASE ST_GeometryType("geometry"::GEOMETRY) WHEN 'POINT' THEN 'Point' WHEN 'LINESTRING' THEN 'LineString' WHEN 'POLYGON' THEN 'Polygon' WHEN 'MULTIPOINT' THEN 'MultiPoint' WHEN 'MULTILINESTRING' THEN 'MultiLineString' WHEN 'MULTIPOLYGON' THEN 'MultiPolygon' WHEN 'GEOMETRYCOLLECTION' THEN 'GeometryCollection' END = 'MultiPolygon')) AND (NOT ST_HasZ("geometry"::GEOMETRY))) AS "flat#5"
  FROM "memory"."main"."roads"
),
"step#2" AS (
  SELECT
    "zone" AS "zone#6",
    "kind" AS "kind#7",
    rowid AS "row#8",
    (ST_GeometryType("geometry"::GEOMETRY) = 'POINT') AS "point#9",
    "geometry"::GEOMETRY AS "geometry#10",
    (((CASE ST_GeometryType("geometry"::GEOMETRY) WHEN 'POINT' THEN 'Point' WHEN 'LINESTRING' THEN 'LineString' WHEN 'POLYGON' THEN 'Polygon' WHEN 'MULTIPOINT' THEN 'MultiPoint' WHEN 'MULTILINESTRING' THEN 'MultiLineString' WHEN 'MULTIPOLYGON' THEN 'MultiPolygon' WHEN 'GEOMETRYCOLLECTION' THEN 'GeometryCollection' END = 'Polygon') OR (CASE ST_GeometryType("geometry"::GEOMETRY) WHEN 'POINT' THEN 'Point' WHEN 'LINESTRING' THEN 'LineString' WHEN 'POLYGON' THEN 'Polygon' WHEN 'MULTIPOINT' THEN 'MultiPoint' WHEN 'MULTILINESTRING' THEN 'MultiLineString' WHEN 'MULTIPOLYGON' THEN 'MultiPolygon' WHEN 'GEOMETRYCOLLECTION' THEN 'GeometryCollection' END = 'MultiPolygon')) AND (NOT ST_HasZ("geometry"::GEOMETRY))) AS "flat#11"
  FROM "memory"."main"."zones"
  WHERE (NOT ST_IsEmpty("geometry"::GEOMETRY))
),
"step#3" AS (
  SELECT
    "lanes#1",
    "zone#6",
    "kind#7",
    "row#2",
    "row#8",
    list_filter([list_transform([CASE WHEN "point#9" THEN "geometry#10" WHEN "point#3" THEN "geometry#4" WHEN CASE WHEN "flat#11" THEN CASE WHEN TRY(ST_WithinProperly("geometry#4", "geometry#10")) THEN CASE WHEN ST_HasM("geometry#4") THEN FALSE WHEN (CASE ST_GeometryType("geometry#4") WHEN 'POINT' THEN 'Point' WHEN 'LINESTRING' THEN 'LineString' WHEN 'POLYGON' THEN 'Polygon' WHEN 'MULTIPOINT' THEN 'MultiPoint' WHEN 'MULTILINESTRING' THEN 'MultiLineString' WHEN 'MULTIPOLYGON' THEN 'MultiPolygon' WHEN 'GEOMETRYCOLLECTION' THEN 'GeometryCollection' END = 'Polygon') THEN ST_IsValid("geometry#4") WHEN (CASE ST_GeometryType("geometry#4") WHEN 'POINT' THEN 'Point' WHEN 'LINESTRING' THEN 'LineString' WHEN 'POLYGON' THEN 'Polygon' WHEN 'MULTIPOINT' THEN 'MultiPoint' WHEN 'MULTILINESTRING' THEN 'MultiLineString' WHEN 'MULTIPOLYGON' THEN 'MultiPolygon' WHEN 'GEOMETRYCOLLECTION' THEN 'GeometryCollection' END = 'LineString') THEN (ST_IsSimple("geometry#4") AND (ST_Length("geometry#4") > 0)) ELSE FALSE END ELSE NULL END ELSE NULL END THEN "geometry#4" WHEN CASE WHEN "flat#5" THEN CASE WHEN TRY(ST_WithinProperly("geometry#10", "geometry#4")) THEN CASE WHEN ST_HasM("geometry#10") THEN FALSE WHEN (CASE ST_GeometryType("geometry#10") WHEN 'POINT' THEN 'Point' WHEN 'LINESTRING' THEN 'LineString' WHEN 'POLYGON' THEN 'Polygon' WHEN 'MULTIPOINT' THEN 'MultiPoint' WHEN 'MULTILINESTRING' THEN 'MultiLineString' WHEN 'MULTIPOLYGON' THEN 'MultiPolygon' WHEN 'GEOMETRYCOLLECTION' THEN 'GeometryCollection' END = 'Polygon') THEN ST_IsValid("geometry#10") WHEN (CASE ST_GeometryType("geometry#10") WHEN 'POINT' THEN 'Point' WHEN 'LINESTRING' THEN 'LineString' WHEN 'POLYGON' THEN 'Polygon' WHEN 'MULTIPOINT' THEN 'MultiPoint' WHEN 'MULTILINESTRING' THEN 'MultiLineString' WHEN 'MULTIPOLYGON' THEN 'MultiPolygon' WHEN 'GEOMETRYCOLLECTION' THEN 'GeometryCollection' END = 'LineString') THEN (ST_IsSimple("geometry#10") AND (ST_Length("geometry#10") > 0)) ELSE FALSE END ELSE NULL END ELSE NULL END THEN "geometry#10" ELSE coalesce(TRY(ST_Intersection("geometry#4", "geometry#10")), CASE WHEN (("geometry#4" IS NOT NULL) AND ("geometry#10" IS NOT NULL)) THEN ST_GeomFromWKB(pintail_mended_overlay(ST_AsWKB("geometry#4"), ST_AsWKB("geometry#10"), 'Intersection', 0e0)) ELSE NULL END) END], lambda "value#13": CASE WHEN ST_HasM("geometry#4") THEN ST_GeomFromWKB(pintail_carry_m(ST_AsWKB("value#13"), ST_AsWKB("geometry#4"), 'intersection', 0e0)) ELSE "value#13" END)[1]], lambda "item#14": coalesce((NOT ST_IsEmpty("item#14")), TRUE)) AS "list#12"
  FROM "step#1" INNER JOIN "step#2" ON ST_Intersects("geometry#4", "geometry#10")
),
"step#4" AS (
  SELECT "lanes#1", "zone#6", "kind#7", "row#2", "row#8", unnest("list#12") AS "item#15"
  FROM "step#3"
)
SELECT "lanes#1" AS "lanes", "zone#6" AS "zone", "kind#7" AS "kind", "item#15" AS "geometry"
FROM "step#4"
ORDER BY "row#2" NULLS LAST, "row#8" NULLS LAST;

-- dissolve
WITH "step#1" AS (
  SELECT
    "kind" AS "kind#1",
    CASE WHEN CASE WHEN ST_HasM("geometry"::GEOMETRY) THEN pintail_warn(CASE WHEN ST_HasM("geometry"::GEOMETRY) THEN 0e0 ELSE NULL END, 'M_DROPPED', 'union() dropped M values, which merging shapes does not keep.') ELSE TRUE END THEN "geometry"::GEOMETRY ELSE NULL END AS "shape#2"
  FROM "memory"."main"."zones"
),
"step#2" AS (
  SELECT
    "kind#1",
    CASE WHEN (NOT ST_HasZ("shape#2")) THEN ST_Force2D("shape#2") ELSE NULL END AS "value#3",
    CASE WHEN ST_HasZ("shape#2") THEN ST_Force3DZ("shape#2", 0) ELSE NULL END AS "value#4"
  FROM "step#1"
),
"step#3" AS (
  SELECT
    "kind#1",
    CASE WHEN count(CASE WHEN (NOT ST_IsValid("value#3")) THEN ST_GeomFromWKB(pintail_mend(ST_AsWKB("value#3"), 0e0)) ELSE "value#3" END) > 0 THEN ST_Union_Agg(CASE WHEN (NOT ST_IsValid("value#3")) THEN ST_GeomFromWKB(pintail_mend(ST_AsWKB("value#3"), 0e0)) ELSE "value#3" END) END AS "value#5",
    CASE WHEN count(CASE WHEN (NOT ST_IsValid("value#4")) THEN ST_GeomFromWKB(pintail_mend(ST_AsWKB("value#4"), 0e0)) ELSE "value#4" END) > 0 THEN ST_Union_Agg(CASE WHEN (NOT ST_IsValid("value#4")) THEN ST_GeomFromWKB(pintail_mend(ST_AsWKB("value#4"), 0e0)) ELSE "value#4" END) END AS "value#6"
  FROM "step#2"
  GROUP BY "kind#1"
)
SELECT
  "kind#1" AS "kind",
  CASE WHEN (("value#5" IS NULL) OR ("value#6" IS NULL)) THEN coalesce("value#5", "value#6") ELSE list_transform([ST_Force2D("value#6")], lambda "value#7": coalesce(TRY(ST_Union("value#5", "value#7")), CASE WHEN (("value#5" IS NOT NULL) AND ("value#7" IS NOT NULL)) THEN ST_GeomFromWKB(pintail_mended_overlay(ST_AsWKB("value#5"), ST_AsWKB("value#7"), 'Union', 0e0)) ELSE NULL END))[1] END AS "geometry"
FROM "step#3"
ORDER BY "kind#1" NULLS LAST;

-- H3 cells
WITH "step#1" AS (
  SELECT
    "name" AS "name#1",
    "kind" AS "kind#2",
    "pop" AS "pop#3",
    "at" AS "at#4",
    "geometry"::GEOMETRY AS "geometry#5",
    CASE WHEN (ST_GeometryType("geometry"::GEOMETRY) = 'POINT') THEN pintail_h3_cell(ST_X("geometry"::GEOMETRY), ST_Y("geometry"::GEOMETRY), 7) WHEN (NOT ST_IsEmpty("geometry"::GEOMETRY)) THEN error(('pintailTYPE_MISMATCHh3IndexTake centroid() or pointOnSurface() first.It needs a Point, but a row holds a' || ' ' || coalesce(CAST(CASE ST_GeometryType("geometry"::GEOMETRY) WHEN 'POINT' THEN 'Point' WHEN 'LINESTRING' THEN 'LineString' WHEN 'POLYGON' THEN 'Polygon' WHEN 'MULTIPOINT' THEN 'MultiPoint' WHEN 'MULTILINESTRING' THEN 'MultiLineString' WHEN 'MULTIPOLYGON' THEN 'MultiPolygon' WHEN 'GEOMETRYCOLLECTION' THEN 'GeometryCollection' END AS VARCHAR), 'null') || '.')) ELSE NULL END AS "cell#6"
  FROM "memory"."main"."towns"
),
"step#2" AS (
  SELECT "name#1", "kind#2", "pop#3", "at#4", "geometry#5", nullif("cell#6", 0) AS "cell#7"
  FROM "step#1"
),
"step#3" AS (
  SELECT "name#1", "kind#2", "pop#3", "at#4", lower(to_hex("cell#7")) AS "h3#8", "geometry#5"
  FROM "step#2"
),
"step#4" AS (
  SELECT
    "name#1",
    "kind#2",
    "pop#3",
    "at#4",
    "h3#8",
    "geometry#5",
    TRY_CAST('0x' || "h3#8" AS BIGINT) AS "value#9"
  FROM "step#3"
),
"step#5" AS (
  SELECT
    "name#1",
    "kind#2",
    "pop#3",
    "at#4",
    "h3#8",
    "geometry#5",
    CASE WHEN list_transform([(("value#9" & 35184372088831) >> (3 * (15 - (("value#9" >> 52) & 15))))], lambda "value#11": ((("value#9" >> 56) = 8) AND ((("value#9" >> 45) & 127) < 122) AND (("value#9" | ((CAST(1 AS BIGINT) << (3 * (15 - (("value#9" >> 52) & 15)))) - 1)) = "value#9") AND ((("value#11" & ("value#11" >> 1)) & (("value#11" >> 2) & 5026338869833)) = 0) AND (NOT ((("value#11" & 5026338869833) > ("value#11" & 30158033218998)) AND (((("value#9" >> 45) & 127) = 4) OR ((("value#9" >> 45) & 127) = 14) OR ((("value#9" >> 45) & 127) = 24) OR ((("value#9" >> 45) & 127) = 38) OR ((("value#9" >> 45) & 127) = 49) OR ((("value#9" >> 45) & 127) = 58) OR ((("value#9" >> 45) & 127) = 63) OR ((("value#9" >> 45) & 127) = 72) OR ((("value#9" >> 45) & 127) = 83) OR ((("value#9" >> 45) & 127) = 97) OR ((("value#9" >> 45) & 127) = 107) OR ((("value#9" >> 45) & 127) = 117))))))[1] THEN "value#9" ELSE NULL END AS "value#10"
  FROM "step#4"
)
SELECT
  "name#1" AS "name",
  "kind#2" AS "kind",
  "pop#3" AS "pop",
  "at#4" AS "at",
  "h3#8" AS "h3",
  lower(to_hex(CASE WHEN (5 <= (("value#10" >> 52) & 15)) THEN (("value#10" + (CAST((5 - (("value#10" >> 52) & 15)) AS BIGINT) * 4503599627370496)) | ((CAST(1 AS BIGINT) << (3 * (15 - 5))) - 1)) ELSE NULL END)) AS "parent",
  "geometry#5" AS "geometry"
FROM "step#5";

-- on the sphere
WITH "step#1" AS (
  SELECT
    "zone" AS "zone#1",
    "kind" AS "kind#2",
    "geometry"::GEOMETRY AS "geometry#3",
    ST_GeomFromWKB(pintail_sphere_centroid(ST_AsWKB("geometry"::GEOMETRY))) AS "value#4"
  FROM "memory"."main"."zones"
)
SELECT
  "zone#1" AS "zone",
  "kind#2" AS "kind",
  CASE WHEN ST_HasM("geometry#3") THEN ST_GeomFromWKB(pintail_carry_m(ST_AsWKB("value#4"), ST_AsWKB("geometry#3"), 'centroid', 0e0)) ELSE "value#4" END AS "geometry"
FROM "step#1";
