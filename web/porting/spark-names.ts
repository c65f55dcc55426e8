/** The names of PySpark's that the API lacks, each with what to write instead where there is something. */

/** The classes, as Sashframe calls them. */
export type Owner =
  | "DataFrame"
  | "Column"
  | "GroupedData"
  | "DataFrameReader"
  | "DataFrameWriter"
  | "Session"
  | "SessionCatalog";

export type Lacking = readonly (readonly [names: string, instead?: string])[];

const NO_STREAMS = "There is no streaming.";
const PASS_OPTIONS = "Call the format's own method with an object of options, as in";

export const LACKING_MEMBERS: Readonly<Record<Owner, Lacking>> = {
  DataFrame: [
    ["toPandas toJSON", "Use `await df.collect()` for objects, or `await df.toArrow()`."],
    ["rdd foreach foreachPartition toLocalIterator", "Loop over `await df.collect()`."],
    ["mapInPandas mapInArrow", "Use `udf`, or go through `toArrow()` and `session.fromArrow()`."],
    [
      "registerTempTable createGlobalTempView createOrReplaceGlobalTempView",
      "Use `createOrReplaceTempView`.",
    ],
    ["checkpoint", "Use `localCheckpoint`."],
    ["repartitionByRange repartitionById", "Use `repartition`."],
    ["colRegex", "Select `df.columns.filter(…)`."],
    ["sampleBy", "Filter on `rand(seed)`, with a fraction for each group."],
    ["freqItems", "Use `groupBy(…).count()`."],
    ["zipWithIndex", "Add a column of `monotonicallyIncreasingId()` or `rowNumber()`."],
    ["transpose", "Use `unpivot` and then `pivot`."],
    ["lateralJoin scalar exists", "Write the subquery in `session.sql`."],
    ["to", "Select the columns with `cast`."],
    ["writeTo", "Use `df.write`."],
    ["plot", "Show the DataFrame, and open the Chart tab."],
    ["writeStream withWatermark dropDuplicatesWithinWatermark isStreaming", NO_STREAMS],
    ["asTable executionInfo inputFiles isLocal mergeInto metadataColumn nearestByJoin observe"],
    ["pandas_api sameSemantics semanticHash sparkSession storageLevel withMetadata zip"],
  ],
  Column: [
    ["transform", "Call the function with the column."],
    ["outer", "Write the subquery in `session.sql`."],
  ],
  GroupedData: [
    ["apply applyInPandas applyInArrow", "Use `frameUdf` over `Window.partitionBy(…)`."],
    ["cogroup", "Join the two DataFrames."],
    ["applyInPandasWithState transformWithState transformWithStateInPandas", NO_STREAMS],
  ],
  DataFrameReader: [
    [
      "format option options schema load",
      `${PASS_OPTIONS} \`await session.read.csv(path, { header: true })\`.`,
    ],
    ["table", "Use `session.table`."],
    ["text orc xml jdbc changes"],
  ],
  DataFrameWriter: [
    [
      "format option options save",
      `${PASS_OPTIONS} \`await df.write.csv(path, { header: true })\`.`,
    ],
    ["saveAsTable", "Use `createOrReplaceTempView`, or on a cluster `session.saveAsTable`."],
    ["insertInto", "Use INSERT in `session.sql`."],
    ["text orc xml jdbc bucketBy clusterBy sortBy"],
  ],
  Session: [
    ["stop", "Use `await session.close()`."],
    ["builder newSession", "Use `await createSession()`."],
    ["conf", "Give settings to `createSession`, as in `createSession({ timeZone })`."],
    ["sparkContext", "Make a DataFrame of rows with `session.createDataFrame`."],
    ["udf", "Make a column function with `udf(fn, returnType)`; SQL cannot call it."],
    ["readStream streams", NO_STREAMS],
    ["emptyDataFrame tvf udtf version"],
  ],
  SessionCatalog: [
    ["cacheTable uncacheTable clearCache isCached", "Use `cache()` and `unpersist()`."],
    ["listColumns", "Use `session.table(name).dtypes`."],
    ["dropGlobalTempView dropTable dropView", "Use `dropTempView`."],
    ["currentDatabase listDatabases setCurrentDatabase createTable listFunctions refreshTable"],
  ],
};

/** Those that Spark's SQL does not have. The others are known from the census of SQL's functions. */
export const LACKING_FUNCTIONS: Lacking = [
  ["pandas_udf arrow_udf", "Use `udf`, or `frameUdf` over a window."],
  ["call_function call_udf", "Use `expr`."],
  ["listagg_distinct string_agg_distinct", "Use `stringAgg(…).distinct()`."],
  ["SparkSession", "A session comes from `await createSession()`, and here `session` is ready."],
  ["Row", "A row is a plain object."],
  [
    `StructType StructField ArrayType MapType StringType BooleanType ByteType ShortType IntegerType
     LongType FloatType DoubleType DecimalType DateType TimestampType`,
    'Write a type as text, such as `"long"`, and a schema as `"id long, name string"`.',
  ],
  ["udtf arrow_udtf unwrap_udt years months days hours bucket"],
];

const importAll = (name: string): string => `Write \`import * as ${name} from "sashframe"\`.`;

/** What a PySpark program or a notebook takes for granted. */
export const GLOBALS: ReadonlyMap<string, string> = new Map([
  ["spark", "Spark's `spark` is `session` here."],
  ["F", importAll("F")],
  ["sf", importAll("sf")],
  ["True", "Python's `True` is `true` here."],
  ["False", "Python's `False` is `false` here."],
  ["None", "Python's `None` is `null` here."],
  ["print", "Use `console.log`."],
  ["display", "Use `await df.show()`."],
]);
