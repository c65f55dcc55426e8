/** Compiled against the installed package, and never run: each line states a row type. */
import {
  type AnyRow,
  col,
  createSession,
  type DataFrame,
  lit,
  rank,
  sum,
  udf,
  Window,
} from "sashframe";

type Same<Left, Right> =
  (<T>() => T extends Left ? 1 : 2) extends <T>() => T extends Right ? 1 : 2 ? true : false;

function rowOf<Row extends object>(_frame: DataFrame<Row>) {
  return { is: <Expected>(_same: Same<Row, Expected>) => undefined };
}

const session = await createSession();
const sales = session.createDataFrame([{ store: "Oslo", revenue: 10 }]);
const someName: string = "store";

rowOf(sales).is<{ store: string; revenue: number }>(true);
rowOf(sales.select("store")).is<{ store: string }>(true);
rowOf(sales.select(["store"], col("revenue").as("amount"))).is<{ store: string; amount: number }>(
  true,
);
rowOf(sales.select("*", lit(true).as("open"))).is<{
  store: string;
  revenue: number;
  open: boolean;
}>(true);
rowOf(sales.select(sales.$.store, sales.col("revenue"))).is<{ store: string; revenue: number }>(
  true,
);
rowOf(sales.withColumn("store", lit(1))).is<{ revenue: number; store: number }>(true);
rowOf(sales.withColumns({ big: col("revenue").gt(5) })).is<{
  store: string;
  revenue: number;
  big: boolean | null;
}>(true);
rowOf(sales.withColumn("place", rank().over(Window.orderBy("revenue"))).select("place")).is<{
  place: number;
}>(true);
rowOf(
  sales.withColumn("size", udf((text: string) => text.length, "int")("store")).select("size"),
).is<{ size: number }>(true);
rowOf(sales.drop("revenue")).is<{ store: string }>(true);
rowOf(sales.withColumnRenamed("revenue", "amount")).is<{ store: string; amount: number }>(true);
rowOf(sales.filter("revenue > 1").orderBy("store").limit(1)).is<{ store: string; revenue: number }>(
  true,
);
rowOf(sales.groupBy("store").count()).is<{ store: string; count: number }>(true);
rowOf(sales.groupBy("store").agg(sum("revenue").as("total")).select("store")).is<{ store: string }>(
  true,
);
rowOf(session.table<{ id: number }>("numbers")).is<{ id: number }>(true);

// Names that are not known until the program runs still compile.
const [loose]: AnyRow[] = await sales
  .select(someName)
  .drop(someName)
  .withColumn(someName, lit(1))
  .collect();
console.log(loose.anything);

// A typed DataFrame goes where any DataFrame does, also in a loop.
let growing: DataFrame = sales;
for (const name of ["a", "b"]) {
  growing = growing.withColumn(name, lit(1)).withColumnRenamed(name, "c");
}
let fromFile = await session.read.csv("sales.csv").then((file) => file.select("*"));
fromFile = fromFile.withColumn("one", lit(1)).drop("two");

const [row] = await sales.drop("revenue").collect();
// @ts-expect-error: the column was dropped.
console.log(row.revenue);
