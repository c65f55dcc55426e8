-- Doubles and floats as text
1e7D
9999999D
0.001D
0.0009D
1.0E-10D
123456789.125D
-0.0D
100D
1.7976931348623157E308D
4.9E-324D
0.1D + 0.2D
1e21D
0.1F
16777216F
float('3.4028235E38')
1.4E-45F
CAST(0.1F AS DOUBLE)
1e-5F
123456.7F
float('inf')
float('-0.0')
float(1e40D)
0.00000001
CAST(0 AS DECIMAL(20,10))
-0.5
1e3BD
-- From text
int('+5')
int('007')
int('5.')
int('- 5')
int('+')
int('\t5\n')
int('2147483648')
bigint('-9223372036854775808')
bigint('9223372036854775808')
int('1,000')
int('0x10')
smallint('32768')
double('1d')
double('1.5f')
double('.5')
double('5.')
double('.')
double('+Infinity')
double('-inf')
double('nan')
double('1e')
double('1e400')
double(' 1E-2 ')
double('1_0')
CAST('1.005' AS DECIMAL(4,2))
CAST('-0.004' AS DECIMAL(4,2))
CAST('1e-50' AS DECIMAL(4,2))
CAST('1e50' AS DECIMAL(38,0))
CAST('.5' AS DECIMAL(1,0))
CAST('99.995' AS DECIMAL(4,2))
CAST('12E+1' AS DECIMAL(3,0))
decimal('12.5')
boolean('T')
boolean(' no ')
boolean('on')
boolean('2')
boolean('Y')
date('2024-1-5')
date('2024-02')
date('2023-02-29')
date('2024-13-01')
date('2024-01-05T')
date('2024-01-05 junk')
date('2024-01-05junk')
date('20240105')
date('24-01-05')
date('0001-01-01')
date('-0044-03-15')
date('+12345-01-01')
date('01/05/2024')
date('1582-10-10')
date('0000-01-01')
timestamp('2024-01-05T01:02:03Z')
timestamp('2024-01-05 1:2:3')
timestamp('2024-01-05 10')
timestamp('2024-01-05 10:20')
timestamp('2024-01-05 24:00:00')
timestamp('2024-01-05 10:20:60')
timestamp('2024-01-05 10:20:30.123456789')
timestamp('2024-01-05 10:20:30.')
timestamp('2024-01-05 10:20:30+05:30')
timestamp('2024-01-05 10:20:30 -0800')
timestamp('2024-01-05 10:20:30+02')
timestamp('2024-01-05 10:20:30 UTC')
timestamp('2024-01-05 10:20:30GMT+1')
timestamp('2024-01-05 10:20:30+19:00')
timestamp('2024-07-05 10:20:30 Europe/Paris')
timestamp('2024-03-10 02:30:00 America/New_York')
timestamp('2024-11-03 01:30:00 America/New_York')
timestamp('2024-01-05 10:20:30 Nowhere')
timestamp('2024-01-05T10:20Z')
timestamp('2024-01-05T')
timestamp('2024-01')
timestamp('0001-01-01 00:00:00')
timestamp('300000-01-01')
-- Intervals
CAST('INTERVAL \'3\' DAY' AS INTERVAL DAY)
CAST('INTERVAL -\'1-2\' YEAR TO MONTH' AS INTERVAL YEAR TO MONTH)
CAST('1-12' AS INTERVAL YEAR TO MONTH)
CAST('30:15' AS INTERVAL HOUR TO MINUTE)
CAST('1 25' AS INTERVAL DAY TO HOUR)
CAST('7.25' AS INTERVAL SECOND)
CAST(1.25 AS INTERVAL SECOND)
CAST(INTERVAL 1.5 SECOND AS DECIMAL(5,3))
CAST(INTERVAL 100 HOUR AS INTERVAL DAY TO HOUR)
INTERVAL 5 HOUR
INTERVAL 5 MINUTE
INTERVAL 5 SECOND
INTERVAL 100 SECOND
INTERVAL -14 MONTH
INTERVAL 2 YEAR
INTERVAL '1 2' DAY TO HOUR
INTERVAL '1 2:3' DAY TO MINUTE
INTERVAL '2:3:4.05' HOUR TO SECOND
INTERVAL '-3:4' MINUTE TO SECOND
-- Nested types
CAST(array('1', NULL) AS ARRAY<INT>)
CAST(array('1', 'x') AS ARRAY<INT>)
try_cast(array('1', 'x') AS ARRAY<INT>)
CAST(array(1) AS ARRAY<DATE>)
CAST(named_struct('a', 1, 'b', '2') AS STRUCT<x: STRING, y: DOUBLE>)
CAST(named_struct('a', 1) AS STRUCT<x: INT, y: INT>)
CAST(map('1', 2) AS MAP<INT, STRING>)
CAST('[1]' AS ARRAY<INT>)
array(array(1, NULL), NULL, array())
named_struct('a', NULL, 'b', array(1.0D))
map(1, NULL, 2, 'b')
array(DATE '2024-01-01', TIMESTAMP '2024-01-01 01:00:00')
CAST(9223372036854775807D AS BIGINT)
CAST(-2147483648.9D AS INT)
CAST(127.9 AS TINYINT)
CAST(2.675D AS DECIMAL(3,2))
CAST(1.005D AS DECIMAL(3,2))
CAST(9007199254740993L AS DOUBLE)
CAST(16777217 AS FLOAT)
typeof(NULL)
typeof(array(map(1, 'a')))
typeof(1 / 0)
string(1.50)
