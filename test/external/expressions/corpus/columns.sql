-- Each is evaluated over every row of wide-table.sql.
id
tiny
i
big
x
f
price
huge
s
label
d
t
flag
list
info
i + k
tiny * k
tiny + tiny
big + id
big - 9007199254740993
big * k
big * i
try_multiply(big, i)
x * 2 + i
double(f * f)
f / 3
i / k
try_divide(i, k)
i / nullif(k, 0)
big % 1000003
big div 7
try_mod(i, k)
pmod(big, 97)
pmod(i, -7)
x % 3
-big
abs(huge)
-tiny
big & id
tiny ^ 5Y
~i
price + 0.005
price * price
price * i
price / 7
try_divide(price, k)
huge + price
huge * price
huge / 3.3
huge % 1000.5
price div 0.7
price * x
round(x, 2)
round(x / 7, 3)
bround(x, 2)
round(f, 1)
round(price, 1)
bround(price, 1)
round(huge, 3)
round(big, -3)
floor(price)
ceil(huge)
floor(nanvl(x, 0))
sqrt(x)
round(ln(x), 10)
sign(price)
width_bucket(x, -100, 100, 7)
int(price)
bigint(huge)
double(huge)
double(big)
float(price)
CAST(x AS DECIMAL(6,2))
CAST(price AS DECIMAL(8,1))
CAST(big AS DECIMAL(25,3))
try_cast(i AS TINYINT)
try_cast(x AS INT)
try_cast(big AS INT)
try_cast(price AS DECIMAL(4,2))
try_cast(s AS INT)
try_cast(s AS BIGINT)
try_cast(s AS DECIMAL(4,1))
int(s)
boolean(k)
int(flag)
date(t)
timestamp(d)
bigint(t)
double(t)
timestamp(i)
date(string(d))
timestamp(string(t))
CAST(list AS ARRAY<STRING>)
x > 10
x <= f
x = x
big < 9007199254741000
big >= huge
price != 0.5
s < 'east'
s >= label
d < t
flag = (k > 0)
list < array(1, 2)
info = named_struct('n', 0L, 'name', 'p0')
i <=> nullif(i, 5)
i IN (1, 2)
k IN (1, 2, 7, 8, NULL)
k IN (i, tiny)
s IN ('north', '')
x BETWEEN -5 AND i
isnan(x)
s IS NULL
flag AND i > 0
flag OR i > 0
NOT flag
k != 0 AND i / k > 1
k = 0 OR i / k > 1
CASE WHEN k != 0 THEN i div k END
CASE WHEN s IN ('12', '-3') THEN int(s) ELSE -1 END
CASE WHEN id < 0 THEN 1 / 0 ELSE x END
CASE WHEN flag THEN s WHEN i > 0 THEN label WHEN k = 1 THEN 'one' END
CASE WHEN flag THEN huge ELSE price END
CASE WHEN flag THEN tiny ELSE 0Y END
CASE WHEN k > 0 THEN list ELSE array(id) END
CASE WHEN k > 0 THEN flag ELSE i > 0 END
coalesce(i, k)
coalesce(s, label)
coalesce(k, 1 div 0)
nullif(s, '')
nanvl(x, f)
greatest(i, k, tiny)
least(s, label)
nvl2(d, t, NULL)
upper(s)
upper(trim(s)) = 'EAST'
length(s)
length(label)
concat(s, '-', k)
concat_ws('/', s, label, i)
substring(label, k, 3)
lpad(s, 6, '*')
reverse(concat(label, s))
s LIKE '%t%'
label LIKE concat('%', k)
s ILIKE 's_D'
contains(label, s)
label RLIKE '1.?2$'
regexp_replace(label, '(\\d)(\\d)', '$2$1')
split(s, 't')
split(label, '-')[1]
upper(split(label, '-')[0])
try_to_date(s, 'dd')
year(d) * 10000 + month(d) * 100 + day(d)
weekofyear(d)
dayofweek(t)
dayofyear(d)
hour(t) * 3600 + minute(t) * 60 + second(t)
last_day(d)
add_months(d, i)
d + i
d - INTERVAL 13 MONTH
t + INTERVAL 1 MONTH
t - INTERVAL 90 MINUTE
t - d
d - DATE '2000-01-01'
(t - d) / 7
INTERVAL 1 DAY * k
datediff(t, d)
months_between(t, d)
timestampdiff(MONTH, d, t)
timestampdiff(HOUR, d, t)
timestampadd(MINUTE, i, t)
date_trunc('week', t)
date_trunc('hour', t)
trunc(d, 'quarter')
unix_millis(t)
date_format(t, 'EEE d MMM yyyy h:mm a')
to_date(date_format(d, 'dd/MM/yyyy'), 'dd/MM/yyyy')
size(list)
get(list, k)
try_element_at(list, -1)
CASE WHEN size(list) > 1 THEN list[1] END
array_contains(list, 2)
array_max(list)
sort_array(list)
array_distinct(list)
reverse(list)
concat(list, array(id))
array(s, label)
array(i, k + 1)
struct(i + 1 AS a, upper(s) AS b)
map('a', s, 'b', label)
map('a', s, 'b', label)[if(flag, 'a', 'b')]
info.name
info.n + 1
array(info, info).name
sequence(k, 2)
transform(list, e -> e * i)
transform(list, (e, n) -> concat(s, e - get(list, n - 1)))
filter(list, e -> e > k)
exists(list, e -> e = k)
aggregate(list, 0L, (total, e) -> total * 10 + coalesce(e, k))
CASE WHEN k != 0 THEN transform(list, e -> e div k) END
rand(7)
round(randn(7), 10)
CASE WHEN flag THEN rand(7) END
monotonically_increasing_id()
concat_ws(s, label, transform(list, e -> string(e)), s)
concat(s, '!')
concat(label, s)
concat(label, '!')
i < k
i >= tiny
d = DATE '1915-05-28'
flag AND k > 0 OR x < 0
label = 'row-77'
label != concat('row-', id)
label LIKE '%7_7'
endswith(label, '11')
concat(label, s) LIKE '%1%_b'
CAST(t AS STRING) < string(d)
sequence(0, int(id div 200))
transform(sequence(0, int(id div 500)), e -> if(id > 300 AND e = 1, NULL, e * price))
array(split(label, '0'), NULL)
