/** The programs of test/external/dataframe/window_programs.py, carried over line by line. */
import * as F from "sashframe";
import { type DataFrame, Window } from "sashframe";

function sessionise(spark) {
  const clicks = spark.table("clicks");
  const w = Window.partitionBy("user").orderBy("at");
  const gap = F.col("at").cast("long").minus(F.lag("at").over(w).cast("long"));
  const starts = F.when(gap.isNull().or(gap.gt(30 * 60)), 1).otherwise(0);
  const numbered = clicks.withColumn("session", F.concatWs("-", "user", F.sum(starts).over(w)));
  return numbered.groupby("user", "session").agg(
    F.min("at").alias("start"),
    F.unixTimestamp(F.max("at"))
      .minus(F.unixTimestamp(F.min("at")))
      .alias("seconds"),
    F.count("*").alias("clicks"),
  );
}

function topTwo(spark) {
  const totals = spark
    .table("orders")
    .groupBy("region", "product")
    .agg(F.sum("amount").alias("total"));
  const w = Window.partitionBy(totals.col("region")).orderBy(F.descNullsLast("total"));
  const ranked = totals
    .select("*", F.denseRank().over(w).alias("place"))
    .where(F.col("place").isin(1, 2));
  return ranked.orderBy(["region", "total", "product"], { ascending: [1, 0, 1] });
}

function streaks(spark) {
  const days = spark.table("clicks").select("user", F.toDate("at").alias("day")).distinct();
  const w = Window.partitionBy("user").orderBy("day");
  const islands = days.withColumn("island", F.dateSub("day", F.rowNumber().over(w)));
  return islands
    .groupBy("user", "island")
    .agg(F.min("day"), F.max("day"), F.count(F.lit(1)).alias("days"))
    .drop("island");
}

function pivotedAverage(spark) {
  const monthly = spark
    .table("orders")
    .groupBy("region", F.trunc("day", "month").alias("month"))
    .sum("amount");
  const w = Window.partitionBy("region").orderBy("month").rowsBetween(-2, Window.currentRow);
  const smooth = monthly.withColumn("average", F.round(F.avg("sum(amount)").over(w), 2));
  return smooth.groupBy("month").pivot("region").agg(F.first("average")).na.fill(0);
}

function latestOrder(spark) {
  const orders = spark.table("orders");
  const w = Window.partitionBy(["customer"]).orderBy(orders.$.day.desc(), orders.$.id.desc());
  return orders.withColumn("rn", F.rowNumber().over(w)).filter("rn = 1").drop("rn");
}

function retention(spark) {
  const months = spark
    .table("orders")
    .select("customer", F.dateTrunc("month", "day").alias("month"))
    .dropDuplicates();
  const cohorts = months.withColumn("cohort", F.min("month").over(Window.partitionBy("customer")));
  const ages = cohorts.withColumn("age", F.monthsBetween("month", "cohort").cast("int"));
  const counts = ages
    .groupBy(F.dateFormat("cohort", "yyyy-MM").alias("cohort"), "age")
    .agg(F.countDistinct("customer").alias("n"));
  const size = F.first("n").over(Window.partitionBy("cohort").orderBy("age"));
  return counts
    .withColumn("kept", F.round(F.lit(100).multiply(F.col("n")).divide(size), 1))
    .groupBy("cohort")
    .pivot("age", [0, 1, 2])
    .max("kept");
}

function thirtyDays(spark) {
  const seconds = F.col("day").cast("timestamp").cast("long");
  const w = Window.partitionBy("customer")
    .orderBy(seconds)
    .rangeBetween(-30 * 86400, 0);
  return spark
    .table("orders")
    .select(
      "id",
      F.sum("amount").over(w).alias("spent"),
      F.size(F.collectSet("product").over(w)).alias("products"),
    );
}

function fillForward(spark) {
  const w = Window.partitionBy("region").orderBy("id");
  const before = F.last("amount", { ignoreNulls: true }).over(
    w.rowsBetween(Window.unboundedPreceding, 0),
  );
  const after = F.first("amount", true).over(w.rowsBetween(0, 2 ** 63 - 1));
  return spark
    .table("orders")
    .withColumns({ before, after })
    .where(F.isnull("amount"))
    .select("id", "before", "after");
}

function growth(spark) {
  spark.table("orders").createTempView("growing");
  const monthly = spark.sql(
    "SELECT month(day) AS month, sum(amount) AS total FROM growing GROUP BY 1",
  );
  const previous = F.lag("total", 1, 0).over(Window.orderBy("month"));
  return monthly
    .withColumn("growth", F.tryDivide(monthly.$.total.minus(previous), previous))
    .sort(F.asc("month"));
}

function pareto(spark) {
  const totals = spark
    .table("orders")
    .groupBy("customer")
    .agg({ amount: "sum" })
    .withColumnRenamed("sum(amount)", "total");
  const running = F.sum("total").over(Window.orderBy(F.col("total").desc(), "customer"));
  const share = running.divide(F.sum("total").over(Window.partitionBy()));
  const grade = F.when(share.leq(0.5), "A").when(share.leq(0.9), "B").otherwise("C");
  return totals.select(
    "customer",
    F.formatNumber(share.multiply(100), 1).alias("share"),
    grade.alias("grade"),
  );
}

function outliers(spark) {
  const w = Window.partitionBy("region");
  const z = F.col("amount").minus(F.mean("amount").over(w)).divide(F.stddev("amount").over(w));
  const middle = F.expr("percentile(amount, 0.5)").over(w);
  const scored = spark
    .table("orders")
    .dropna({ subset: "amount" })
    .select("id", F.round(z, 3).alias("z"), middle.alias("median"));
  return scored.filter(F.col("z").between(-1, 1).not());
}

function scores(spark) {
  let customers: DataFrame = spark
    .table("orders")
    .groupBy("customer")
    .agg(
      F.datediff(F.lit("2024-06-30"), F.max("day")).alias("recency"),
      F.count("id").alias("frequency"),
      F.sum("amount").alias("value"),
    );
  for (const name of ["recency", "frequency", "value"]) {
    customers = customers.withColumn(name[0], F.ntile(3).over(Window.orderBy(name, "customer")));
  }
  return customers.withColumn(
    "segment",
    F.concat(...[..."rfv"].map((c) => F.col(c).cast("string"))),
  );
}

function validity(spark) {
  const w = Window.partitionBy("customer").orderBy("day", "id");
  const changed = F.col("product").eqNullSafe(F.lag("product").over(w)).not();
  const changes = spark.table("orders").withColumn("changed", changed).filter("changed");
  const until = F.coalesce(F.dateAdd(F.lead("day").over(w), -1), F.lit("9999-12-31").cast("date"));
  return changes.select("customer", "product", F.col("day").alias("since"), until.alias("until"));
}

function funnel(spark) {
  const w = Window.partitionBy("user").orderBy("at");
  const clicks = spark
    .table("clicks")
    .withColumn("path", F.collectList("page").over(w.rowsBetween(-2, 0)));
  const source = F.last(F.when(F.col("page").startswith("ad"), F.col("page")), true).over(w);
  const bought = clicks.withColumn("source", source).where(clicks.$.page.endswith("pay"));
  return bought
    .select("user", "at", "source", F.arrayJoin("path", " > ").alias("path"))
    .fillna({ source: "direct" });
}

function calendar(spark) {
  const orders = spark.table("orders").where(
    F.col("day")
      .lt("2024-01-20")
      .and(F.col("region").isin(["north", "south"])),
  );
  const span = orders
    .groupBy("region")
    .agg(F.min("day").alias("first"), F.max("day").alias("last"));
  const days = span.select(
    "region",
    F.explode(F.sequence("first", "last", F.expr("interval 1 day"))).alias("day"),
  );
  const joined = days.join(F.broadcast(orders), ["region", "day"], "left").fillna(0, ["amount"]);
  return joined.select(
    "region",
    "day",
    F.sum("amount").over(Window.partitionBy("region").orderBy("day")).alias("so_far"),
  );
}

export const WINDOW_PROGRAMS = {
  "sessions of clicks": sessionise,
  "sorted: the top two of each region": topTwo,
  "streaks of days": streaks,
  "a pivot of a moving average": pivotedAverage,
  "each customer's latest order": latestOrder,
  "retention by cohort": retention,
  "thirty days, counted in seconds": thirtyDays,
  "filling forwards and backwards": fillForward,
  "sorted: growth from month to month": growth,
  "grades by cumulative share": pareto,
  "outliers of each region": outliers,
  "scores of recency, frequency and value": scores,
  "periods of validity": validity,
  "the path to a purchase": funnel,
  "a running total over every day": calendar,
};
