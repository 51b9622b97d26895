// Package syntax parses regular expressions into trees, and compiles trees into programs.
// Most code wants package regexp instead. With the [Perl] flags the syntax is that of RE2:
//
//	xy  x|y           sequence; choice, preferring x
//	x* x+ x?          any number of x, at least one, at most one
//	x{n} x{n,} x{n,m} exactly n, at least n, from n to m; no count may pass 1000
//	x*? x{n,m}? ...   the same, preferring fewer
//
//	(x)                    numbered group
//	(?P<name>x) (?<name>x) numbered and named group
//	(?:x)                  group that captures nothing
//	(?flags) (?flags:x)    set flags to the end of the enclosing group, or for x; "-" clears those after it
//	                       i: ignore case   m: ^ and $ match at lines   s: . matches \n   U: swap x* and x*?
//
//	^ $    start and end of the text, or with flag m of a line
//	\A \z  start and end of the text
//	\b \B  an ASCII word boundary, and anywhere else
//
//	.                  any character but \n
//	[a-z_] [^a-z_]     a class and its complement; the forms below may stand inside
//	\d \s \w           [0-9], [\t\n\f\r ] and [0-9A-Za-z_]; \D \S \W are their complements
//	\pL \p{Greek}      a Unicode category or script, or Any, ASCII or Assigned; \PL \P{Greek} \p{^Greek} complement
//	[:name:] [:^name:] only inside a class: alnum alpha ascii blank cntrl digit graph lower print punct
//	                   space upper word xdigit
//
//	\a \f \n \r \t \v       control characters
//	\177 \x7F \x{10FFFF}    a character by its number
//	\*                      any punctuation character itself
//	\Q...\E                 literal text
package syntax
