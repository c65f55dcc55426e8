/** The main job, as an application would write it. `source` is the CSV's path or URL. */
export async function mainJob({ avg, col, createSession, SashframeError, Window }, source) {
  const session = await createSession();
  const sales = await session.read.csv(source);
  const window = Window.partitionBy("store").orderBy("day").rowsBetween(-1, Window.currentRow);
  const result = sales.withColumn("average", avg("revenue").over(window));

  const failure = await sales
    .select(col("store").cast("int"))
    .collect()
    .catch((error) => error);
  const reread = await session.read.parquet(await result.write.parquet());
  return {
    averages: (await result.collect()).map((row) => row.average),
    fromArrow: [...(await reread.toArrow()).getChild("average")],
    failure: failure instanceof SashframeError && failure.code,
  };
}
