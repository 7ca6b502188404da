"""Times GeoPandas on a PostGIS server: with_postgis.py URL FILE. It prints the seconds to write the file, and to read it back."""
import json
import sys
import time

import geopandas
from sqlalchemy import create_engine

engine = create_engine(sys.argv[1].replace("postgres://", "postgresql+psycopg2://"))
start = time.perf_counter()
geopandas.read_parquet(sys.argv[2]).to_postgis("theirs", engine, if_exists="replace")
middle = time.perf_counter()
rows = len(geopandas.read_postgis("SELECT * FROM theirs", engine, geom_col="geometry"))
print(json.dumps({"write": middle - start, "read": time.perf_counter() - middle, "rows": rows}))
