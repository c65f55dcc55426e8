upper('straße')
lower('ÀΣ')
upper(1.5)
ucase(NULL)
upper(array('a'))
initcap('hello  wORLD-x o\'neil')
initcap('élan ßa')
length('')
length('a😀é ')
length(1234)
char_length(NULL)
trim('\t a ')
ltrim('  a  ')
rtrim('  a  ')
trim('xy', 'xyaxy')
trim(BOTH 'x' FROM 'xax')
trim(LEADING '0' FROM '0010')
trim(TRAILING '😀' FROM '😁😀')
trim('', ' a ')
btrim(' a ')
btrim('xax', 'x')
trim('   ')
concat()
concat('a', NULL)
concat(1, 2.50, true, DATE '2024-01-05')
'a' || 1 || 'b'
concat(array(1), array(2.5))
concat(array(1), 'a')
concat(array(array(1)), array(array(2)))
concat_ws(NULL, 'a')
concat_ws('-')
concat_ws('-', NULL, NULL)
concat_ws('-', array('a', NULL, 'b'), 1, '')
substring('window', 0, 2)
substring('window', -3)
substring('window', -10, 6)
substring('window', -10, 2)
substring('window', 7)
substring('window', 2, -1)
substring('window', 2, 2147483647)
substr('a😀b', 2, 1)
substr(12345, 2, 2)
substr('window', '2', 2.9)
substring('window' FROM 2 FOR 3)
substring('window', 2L)
substring('window', NULL)
left('a😀b', 2)
left('ab', 0)
left('ab', -1)
left('ab', 5)
right('a😀b', 2)
right('ab', 0)
right('ab', 5)
right(NULL, 1)
lpad('a', 3)
lpad('abc', 2, 'x')
lpad('a', 6, 'xy')
lpad('a', 3, '')
lpad('a', -1, 'x')
lpad(7, 3, 0)
rpad('😀', 4, 'é😁')
rpad('abc', 0)
repeat('a', -1)
repeat('', 5)
reverse('a😀b')
reverse(123)
reverse(array(1, NULL, 3))
replace('aaa', 'aa', 'b')
replace('abc', '', 'x')
replace('abc', 'b')
replace('a.b', '.', '$&')
translate('abcabc', 'aba', '1')
translate('a😀', '😀', 'é')
instr('a😀b', 'b')
instr('ab', '')
instr('', '')
instr('ab', 'c')
locate('a', 'banana', 0)
locate('', 'ab', 2)
locate('a', 'banana', 7)
locate('a', 'banana', NULL)
position('n' IN 'banana')
locate('b', '😀b😀b', 3)
split_part('a,b', ',', 3)
split_part('a,b', ',', -1)
split_part('a,b', ',', 0)
split_part('a,b', '', 1)
split_part('a.b', '.', 2)
substring_index('a.b.c', '.', -2)
substring_index('a.b.c', '.', 0)
substring_index('a.b', '.', 5)
substring_index('a.b', '', 1)
ascii('')
ascii('é')
chr(321)
chr(-1)
char(233)
chr(5000000065L)
contains('abc', '')
contains('a%c', '%')
contains('abc', '_')
contains('aab', 'ab')
contains(123, 2)
startswith('', '')
startswith('a', 'ab')
endswith('abab', 'ab')
endswith('é', 'é')
contains(NULL, 'a')
'' LIKE ''
'' LIKE '%'
'' LIKE '_'
'a' LIKE ''
'😀' LIKE '_'
'😀' LIKE '__'
'éa' LIKE '%_a'
'a\nb' LIKE 'a_b'
'abcbd' LIKE 'a%b_'
'abc' LIKE 'A%'
'a%' LIKE 'a\\%'
'ab' LIKE 'a\\%'
'a\\b' LIKE 'a\\\\b'
'ab' LIKE 'a\\b'
'a' LIKE 'a\\'
'a_' LIKE 'a!_' ESCAPE '!'
'a.c' LIKE 'a.c'
'abc' LIKE 'a.c'
'abc' NOT LIKE '%%c'
123 LIKE '1%'
'ÉCOLE' ILIKE 'é%E'
NULL LIKE 'a'
'abc' RLIKE '^b'
'abc' RLIKE ''
'ABC' RLIKE '(?i)^a.c$'
'a1' RLIKE '\\p{Alpha}\\d'
'é' RLIKE '\\p{L}'
'é' RLIKE '\\p{IsLatin}'
'é' RLIKE '\\w'
'é' RLIKE '\\u00e9'
'a b' RLIKE 'a\\hb'
'a.b' RLIKE '\\Qa.\\E'
'x' RLIKE '[a-c[x-z]]'
']' RLIKE '[\\]]'
'+' RLIKE '[*+]'
'ab' RLIKE '^\\p{L}+$'
'a' RLIKE '('
'a' RLIKE '[^\\s]'
'😀' RLIKE '^.$'
regexp_like('ab', 'a{1,2}?b')
'a&&b' RLIKE 'a&&b'
'++' RLIKE '^\\++$'
regexp_extract('a1', '(\\d)(x)?', 2)
regexp_extract('a1', '\\d', 0)
regexp_extract('a1', '\\d')
regexp_extract('ab', '(\\d)')
regexp_extract('a1', '(?<n>\\d)', 1)
regexp_extract('ab', '(a|ab)')
regexp_extract_all('a1b2', '([a-z])(\\d)', 2)
regexp_extract_all('ab', 'x*', 0)
regexp_replace('abc', '', '-')
regexp_replace('baac', 'a*', '-')
regexp_replace('ab', '(a)(b)', '$2$1')
regexp_replace('ab', '(a)', '$12')
regexp_replace('ab', '(a)', '$2')
regexp_replace('ab', 'a', '\\$')
regexp_replace('ab', 'a', '$')
regexp_replace('ab', 'a', '$0$0')
regexp_replace('ab', 'x', '$')
regexp_replace('aaa', 'a', 'b', 2)
regexp_replace('aaa', 'a', 'b', 9)
regexp_replace('a  b', '\\s+', '\\\\')
regexp_replace('', '^', 'x')
regexp_replace('ab', '(x)?b', '[$1]')
split('a,b,,', ',')
split(',a', ',')
split('', ',')
split('abc', '')
split('a😀', '')
split('', '')
split('abc', '', 2)
split('a,b,c', ',', 2)
split('a,b,c', ',', 1)
split('a,b,', ',', 0)
split('a.b', '.')
split('a|b', '\\|')
split('ab', 'x*')
split('a b', '\\s')[1]
substring_index('x---y', '--', -2)
substring_index('a   b', '  ', 2)
substring_index('aaaa', 'aa', -3)
initcap('ǆep ǈ ᾳ ᾷ ŉ ﬁn ანა İI ẞ')
initcap('ΟΔΟΣ ΟΔΟΣ. Σ ΑΣΑ')
lower('ΟΔΟΣ ΟΔΟΣ. Σ ΑΣ.Α')
substring('window', -2147483648, 2147483647)
split_part('a,b', ',', -2147483648)
right('ab', -2147483648)
'a%' LIKE 'a%%' ESCAPE '%'
'a_' LIKE 'aé_' ESCAPE 'é'
