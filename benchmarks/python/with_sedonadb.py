"""Runs a query in which each Parquet input is a view, named as in the inputs."""
import sedonadb


def prepare(task: dict, inputs: dict):
    db = sedonadb.connect()

    def work():
        for name, file in ({"input": inputs} if "parquet" in inputs else inputs).items():
            db.read_parquet(file["parquet"]).to_view(name)
        return db.sql(task["query"]).to_arrow_table()

    return work


def answer(task: dict, table) -> dict:
    if "check" not in task:
        return table.to_pydict()
    db = sedonadb.connect()
    db.create_data_frame(table).to_view("result")
    return db.sql(task["check"]).to_arrow_table().to_pydict()
