"""Window programs as analysts write them. test/api/spark-programs/window-programs.ts has the same in TypeScript."""

from pyspark.sql import Window
from pyspark.sql import functions as F


def sessionise(spark):
    clicks = spark.table("clicks")
    w = Window.partitionBy("user").orderBy("at")
    gap = F.col("at").cast("long") - F.lag("at").over(w).cast("long")
    starts = F.when(gap.isNull() | (gap > 30 * 60), 1).otherwise(0)
    numbered = clicks.withColumn("session", F.concat_ws("-", "user", F.sum(starts).over(w)))
    return numbered.groupby("user", "session").agg(
        F.min("at").alias("start"),
        (F.unix_timestamp(F.max("at")) - F.unix_timestamp(F.min("at"))).alias("seconds"),
        F.count("*").alias("clicks"),
    )


def top_two(spark):
    totals = spark.table("orders").groupBy("region", "product").agg(F.sum("amount").alias("total"))
    w = Window.partitionBy(totals["region"]).orderBy(F.desc_nulls_last("total"))
    ranked = totals.select("*", F.dense_rank().over(w).alias("place")).where(F.col("place").isin(1, 2))
    return ranked.orderBy(["region", "total", "product"], ascending=[1, 0, 1])


def streaks(spark):
    days = spark.table("clicks").select("user", F.to_date("at").alias("day")).distinct()
    w = Window.partitionBy("user").orderBy("day")
    islands = days.withColumn("island", F.date_sub("day", F.row_number().over(w)))
    return islands.groupBy("user", "island").agg(F.min("day"), F.max("day"), F.count(F.lit(1)).alias("days")).drop("island")


def pivoted_average(spark):
    monthly = spark.table("orders").groupBy("region", F.trunc("day", "month").alias("month")).sum("amount")
    w = Window.partitionBy("region").orderBy("month").rowsBetween(-2, Window.currentRow)
    smooth = monthly.withColumn("average", F.round(F.avg("sum(amount)").over(w), 2))
    return smooth.groupBy("month").pivot("region").agg(F.first("average")).na.fill(0)


def latest_order(spark):
    orders = spark.table("orders")
    w = Window.partitionBy(["customer"]).orderBy(orders.day.desc(), orders.id.desc())
    return orders.withColumn("rn", F.row_number().over(w)).filter("rn = 1").drop("rn")


def retention(spark):
    months = spark.table("orders").select("customer", F.date_trunc("month", "day").alias("month")).dropDuplicates()
    cohorts = months.withColumn("cohort", F.min("month").over(Window.partitionBy("customer")))
    ages = cohorts.withColumn("age", F.months_between("month", "cohort").cast("int"))
    counts = ages.groupBy(F.date_format("cohort", "yyyy-MM").alias("cohort"), "age").agg(F.countDistinct("customer").alias("n"))
    size = F.first("n").over(Window.partitionBy("cohort").orderBy("age"))
    return counts.withColumn("kept", F.round(100 * F.col("n") / size, 1)).groupBy("cohort").pivot("age", [0, 1, 2]).max("kept")


def thirty_days(spark):
    seconds = F.col("day").cast("timestamp").cast("long")
    w = Window.partitionBy("customer").orderBy(seconds).rangeBetween(-30 * 86400, 0)
    return spark.table("orders").select("id", F.sum("amount").over(w).alias("spent"), F.size(F.collect_set("product").over(w)).alias("products"))


def fill_forward(spark):
    w = Window.partitionBy("region").orderBy("id")
    before = F.last("amount", ignorenulls=True).over(w.rowsBetween(Window.unboundedPreceding, 0))
    after = F.first("amount", True).over(w.rowsBetween(0, 2**63 - 1))
    return spark.table("orders").withColumns({"before": before, "after": after}).where(F.isnull("amount")).select("id", "before", "after")


def growth(spark):
    spark.table("orders").createTempView("growing")
    monthly = spark.sql("SELECT month(day) AS month, sum(amount) AS total FROM growing GROUP BY 1")
    previous = F.lag("total", 1, 0).over(Window.orderBy("month"))
    return monthly.withColumn("growth", F.try_divide(monthly.total - previous, previous)).sort(F.asc("month"))


def pareto(spark):
    totals = spark.table("orders").groupBy("customer").agg({"amount": "sum"}).withColumnRenamed("sum(amount)", "total")
    running = F.sum("total").over(Window.orderBy(F.col("total").desc(), "customer"))
    share = running / F.sum("total").over(Window.partitionBy())
    grade = F.when(share <= 0.5, "A").when(share <= 0.9, "B").otherwise("C")
    return totals.select("customer", F.format_number(share * 100, 1).alias("share"), grade.alias("grade"))


def outliers(spark):
    w = Window.partitionBy("region")
    z = (F.col("amount") - F.mean("amount").over(w)) / F.stddev("amount").over(w)
    middle = F.expr("percentile(amount, 0.5)").over(w)
    scored = spark.table("orders").dropna(subset="amount").select("id", F.round(z, 3).alias("z"), middle.alias("median"))
    return scored.filter(~F.col("z").between(-1, 1))


def scores(spark):
    customers = spark.table("orders").groupBy("customer").agg(
        F.datediff(F.lit("2024-06-30"), F.max("day")).alias("recency"),
        F.count("id").alias("frequency"),
        F.sum("amount").alias("value"),
    )
    for name in ["recency", "frequency", "value"]:
        customers = customers.withColumn(name[0], F.ntile(3).over(Window.orderBy(name, "customer")))
    return customers.withColumn("segment", F.concat(*[F.col(c).cast("string") for c in "rfv"]))


def validity(spark):
    w = Window.partitionBy("customer").orderBy("day", "id")
    changed = ~F.col("product").eqNullSafe(F.lag("product").over(w))
    changes = spark.table("orders").withColumn("changed", changed).filter("changed")
    until = F.coalesce(F.date_add(F.lead("day").over(w), -1), F.lit("9999-12-31").cast("date"))
    return changes.select("customer", "product", F.col("day").alias("since"), until.alias("until"))


def funnel(spark):
    w = Window.partitionBy("user").orderBy("at")
    clicks = spark.table("clicks").withColumn("path", F.collect_list("page").over(w.rowsBetween(-2, 0)))
    source = F.last(F.when(F.col("page").startswith("ad"), F.col("page")), True).over(w)
    bought = clicks.withColumn("source", source).where(clicks.page.endswith("pay"))
    return bought.select("user", "at", "source", F.array_join("path", " > ").alias("path")).fillna({"source": "direct"})


def calendar(spark):
    orders = spark.table("orders").where((F.col("day") < "2024-01-20") & F.col("region").isin(["north", "south"]))
    span = orders.groupBy("region").agg(F.min("day").alias("first"), F.max("day").alias("last"))
    days = span.select("region", F.explode(F.sequence("first", "last", F.expr("interval 1 day"))).alias("day"))
    joined = days.join(F.broadcast(orders), on=["region", "day"], how="left").fillna(0, subset=["amount"])
    return joined.select("region", "day", F.sum("amount").over(Window.partitionBy("region").orderBy("day")).alias("so_far"))


WINDOW_PROGRAMS = {
    "sessions of clicks": sessionise,
    "sorted: the top two of each region": top_two,
    "streaks of days": streaks,
    "a pivot of a moving average": pivoted_average,
    "each customer's latest order": latest_order,
    "retention by cohort": retention,
    "thirty days, counted in seconds": thirty_days,
    "filling forwards and backwards": fill_forward,
    "sorted: growth from month to month": growth,
    "grades by cumulative share": pareto,
    "outliers of each region": outliers,
    "scores of recency, frequency and value": scores,
    "periods of validity": validity,
    "the path to a purchase": funnel,
    "a running total over every day": calendar,
}
