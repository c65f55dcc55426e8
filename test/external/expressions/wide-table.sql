-- Enough rows for several chunks, with NULLs, zeros, NaN, and values on both sides of 2^53.
SELECT
  id,
  CAST(id * 37 % 201 - 100 AS TINYINT) AS tiny,
  CASE WHEN id % 7 <> 0 THEN CAST(id * 7919 % 2001 - 1000 AS INT) END AS i,
  CAST(id % 5 - 2 AS INT) AS k,
  CASE WHEN id % 11 <> 0 THEN (id - 1500) * 9007199254741 END AS big,
  CASE WHEN id % 97 = 0 THEN double('NaN') WHEN id % 13 <> 0 THEN (id * 31 % 4001 - 2000) / 8 END AS x,
  CAST((id * 17 % 1001 - 500) / 16 AS FLOAT) AS f,
  CASE WHEN id % 17 <> 0 THEN CAST((id * 7717 % 200001 - 100000) * 0.01 AS DECIMAL(10,2)) END AS price,
  CAST((id - 1500) * 12345678901.2345 AS DECIMAL(30,4)) AS huge,
  CASE WHEN id % 19 <> 0 THEN element_at(array('north', 'Süd', '', ' east ', '12', 'a😀b', '-3'), CAST(id % 7 + 1 AS INT)) END AS s,
  concat('row-', id * 7 % 3001) AS label,
  CASE WHEN id % 23 <> 0 THEN date_from_unix_date(CAST(id * 29 - 20000 AS INT)) END AS d,
  CASE WHEN id % 29 <> 0 THEN timestamp_micros((id - 500) * 4123456789012) END AS t,
  CASE WHEN id % 3 <> 0 THEN id % 2 = 0 END AS flag,
  CASE WHEN id % 31 <> 0 THEN slice(array(id % 4, NULL, id % 3, 2, id % 5), CAST(id % 3 + 1 AS INT), CAST(id % 5 AS INT)) END AS list,
  CASE WHEN id % 37 <> 0 THEN named_struct('n', nullif(id % 3, 1), 'name', concat('p', id % 4)) END AS info
FROM range(3003)
