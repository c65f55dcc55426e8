-- Overflow and division by zero
2147483647 + 1
-2147483648 - 1
127Y + 1Y
127Y + 1
200S * 200S
65536 * 32768
9223372036854775807L + 1
-9223372036854775807L - 1
4294967296L * 2147483648L
3037000499L * 3037000499L
9007199254740992L + 1
9007199254740993L - 9007199254740992L
-(-2147483648)
-(-128Y)
abs(-2147483648)
abs(-9223372036854775808L)
-9223372036854775808L div -1
-2147483648 div -1
-2147483648 % -1
-9223372036854775808L % 10
1e308D * 10
3e38F * 10F
1 / 0
0 / 0
1.0 / 0
1D / -0.0D
1 % 0
1.5D % 0
1.5 % 0.0
1 div 0
pmod(1, 0)
NULL / 0
double('NaN') / 0
INTERVAL 1 DAY / 0
INTERVAL 1 DAY / 0D
INTERVAL 1 DAY div INTERVAL 0 DAY
try_add(1, 2)
try_add(9223372036854775807L, 1)
try_add(DATE '2024-01-01', 1)
try_add(TIMESTAMP '2024-01-31 00:00:00', INTERVAL 1 MONTH)
try_subtract(-128Y, 1Y)
try_multiply(99999999999999999999999999999999999999, 10)
try_multiply(INTERVAL 1 DAY, 2)
try_divide(1, 4)
try_divide(1.0, 0)
try_divide(INTERVAL 1 DAY, 0)
try_mod(7, 0)
try_mod(7, 4)
mod(-7, 3)
7 % -3
-7.5 % 2
-7.5D % 2
-4D % 2
double('inf') % 2
2 % double('inf')
pmod(-7, 3)
pmod(7, -3)
pmod(-7, -3)
pmod(-7.5, 2)
pmod(-7.5D, 2)
pmod(-9223372036854775807L, 10)
-7 div 2
7.9 div 0.5
-- Decimals
1.0 / 3
2.0 / 3.0
-1.0 / 8000000
1.5 * 100
1.5 + 100
0.1 + 0.2
1.5 * 100L
1.5 * 0
99999999999999999999999999999999999999 + 1
99999999999999999999999999999999999999 - 1
0.99999999999999999999999999999999999999 + 1
12345678901234567890.123456789 * 12345678.123456789
CAST(1 AS DECIMAL(38,37)) * CAST(1.5 AS DECIMAL(38,37))
CAST(2 AS DECIMAL(38,0)) / CAST(3 AS DECIMAL(38,0))
CAST(2 AS DECIMAL(38,30)) / CAST(3 AS DECIMAL(38,30))
CAST(1 AS DECIMAL(38,0)) + CAST(0.5 AS DECIMAL(38,38))
9007199254740.993 + 0.001
90071992547409.91 + 0.001
-123456789012345678.91 * -1
99999999999999999999999999999999999999 div 1
CAST(1 AS DECIMAL(38,0)) = CAST(0.6 AS DECIMAL(38,38))
9007199254740993L > 9007199254740992.5
0.1 = 0.1D
0.1F = 0.1D
16777217 = 16777216F
-- Strings as numbers
'1.5' + 1
'1.5' + 1.0
'1' + '2'
-'2'
+'2'
'a' = 1
'1.0' = 1
'10' > 9
'10' > '9'
'7' / 2
'7.5' / 2
abs('-2')
'true' = true
'2024-01-05' = DATE '2024-01-05'
'2024-01-05 10:00:00' > DATE '2024-01-05'
'2024-01-05' < TIMESTAMP '2024-01-05 10:00:00'
- NULL
-true
- INTERVAL 1 DAY
abs(INTERVAL -1 MONTH)
-(0D)
-- Order
double('NaN') = double('NaN')
double('NaN') > double('inf')
double('NaN') <= 1
double('NaN') != double('NaN')
double('inf') = double('inf')
double('inf') >= double('inf')
0D = -0.0D
-0.0D < 0D
float('NaN') >= 1F
9007199254740993L = 9007199254740992L
9223372036854775807L > 9223372036854775806L
'é' > 'z'
'😀' > '～'
'a' < 'ab'
'' < ' '
'a' = 'A'
'a' = 'a '
true > false
1 <> 2
1 == 1
array(1, 2) < array(1, 3)
array(1) < array(1, 0)
array(1, NULL) = array(1, NULL)
array(NULL) < array(1)
array(1) = array(1.0)
array(1) = array('1')
array(double('NaN')) = array(double('NaN'))
struct(1, 'a') < struct(1, 'b')
named_struct('a', 1) = named_struct('b', 1)
named_struct('a', 1) = named_struct('a', 1.5)
struct(1) = struct(1, 2)
map(1, 2) = map(1, 2)
array(1) = 1
INTERVAL 1 DAY = INTERVAL 24 HOUR
INTERVAL 1 YEAR > INTERVAL 11 MONTH
NULL <=> 1
1 <=> 1.0
NULL = NULL
array(1) <=> NULL
equal_null('a', 'a')
1 IN (2, NULL)
1 IN (1, NULL)
NULL IN (1)
1 NOT IN (2, NULL)
1 IN (2, 3, 4, 5, NULL)
1 IN (1.0, 2)
'1' IN (1, 2)
'a' IN ('b', 'a')
double('NaN') IN (1, 2, 3, double('NaN'))
0D IN (-0.0D, 1, 2, 3)
9007199254740993L IN (9007199254740992L, 1, 2, 3)
struct(1, 2) IN (struct(1, 2))
DATE '2024-01-05' IN ('2024-01-05')
1 IN (DATE '2024-01-05')
true IN (false, false, false, true)
2 BETWEEN 1 AND 3
2 BETWEEN 3 AND NULL
2 BETWEEN 1 AND NULL
2 NOT BETWEEN 1.5 AND 2.5
'b' BETWEEN 'a' AND 'c'
DATE '2024-01-05' BETWEEN '2024-01-01' AND '2024-01-05'
-- Logic, and what is never evaluated
NULL AND false
NULL AND true
NULL OR true
NULL OR false
NOT NULL
1 AND true
'true' AND true
NOT 0
false AND 1 / 0 > 1
true OR 1 / 0 > 1
true AND 1 / 0 > 1
CASE WHEN false THEN 1 / 0 ELSE 2 END
CASE WHEN true THEN 1 ELSE int('x') END
CASE WHEN true THEN 1 WHEN 1 / 0 > 1 THEN 2 END
CASE WHEN NULL THEN 1 END
CASE WHEN 1 THEN 1 END
CASE WHEN true THEN 1 ELSE 'a' END
CASE WHEN true THEN 1 ELSE 2.5 END
CASE WHEN true THEN 1 ELSE true END
CASE WHEN true THEN NULL END
CASE WHEN false THEN array(1) ELSE array(2.5) END
CASE 2 WHEN 1 THEN 'a' WHEN 2 THEN 'b' END
coalesce(1, 1 / 0)
coalesce(NULL, 1 / 0)
coalesce(NULL)
coalesce(NULL, '2', 1, 1.5)
coalesce('1.5', 1.5, 1)
coalesce(named_struct('a', 1), named_struct('b', 1))
nvl(NULL, 'a')
ifnull(1, 2.5)
nvl2(1, 'a', 'b')
if(NULL, 1, 2)
if(true, 1, 1 / 0)
nullif(1, 1.0)
nullif(1, 2.5)
nullif('a', NULL)
nullif(NULL, 1)
nullif('1', 1)
nanvl(1, 2)
nanvl(float('NaN'), 2F)
nanvl(float('NaN'), 2)
nanvl(NULL, 1)
nanvl(double('NaN'), NULL)
isnan(NULL)
isnan('NaN')
isnan(1)
isnan(float('NaN'))
greatest(1, 2.5, 2)
greatest(NULL, NULL)
greatest(1, double('NaN'))
least(1, double('NaN'), NULL)
least('b', 'a', 'c', 'd', 'e')
greatest('1', 2)
greatest(DATE '2024-01-05', TIMESTAMP '2024-01-01 00:00:00')
greatest(array(1), array(2))
least(1)
greatest(DATE '2024-01-05', '2024-02-01')
-- Bits
5Y & 3Y
5Y | 256S
-1L ^ 4294967296L
~5Y
~9007199254740993L
1.5 & 1
'3' & 1
NULL & 1
NULL | NULL
true & true
