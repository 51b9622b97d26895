// Package fmt formats values as text, and scans them back, under the control of C-style format strings.
//
// # Printing
//
// A directive is a percent sign, optional flags, width and precision, and a verb:
//
//	any value   %v natural form; %+v with field names; %#v Go syntax; %T its type
//	boolean     %t
//	integer     %d, %b, %o, %O (with 0o), %x, %X; %c character; %q quoted character; %U as U+0041
//	float       %e, %E, %f, %F, %g, %G; %x, %X hexadecimal; %b binary exponent
//	string      %s; %q quoted; %x, %X two digits a byte (all also for []byte)
//	pointer     %p, and the integer verbs
//	error       %w, in [Errorf] only
//
// %% is a percent sign. The verb applies to each element of an array, slice, map or struct, and maps print
// in the order of their keys.
//
// Width is the least number of runes to write. Precision is the number of decimals of a float (significant
// digits for %g), the least number of digits of an integer, or the greatest length of a string. Either may
// be *, which takes an int operand. [n] before a verb or a star selects operand n, counting from one.
//
//	'+'  always write a sign; with %q, write only ASCII
//	'-'  pad on the right
//	'0'  pad with zeros, after any sign
//	' '  write a space in place of a plus sign; with %x, separate bytes
//	'#'  write a base prefix or a decimal point; with %q, prefer backquotes; with %U, add the character
//
// An operand that is a [Formatter] formats itself. Otherwise %#v asks a [GoStringer], and the verbs that
// accept strings ask an error and then a [Stringer]. Methods of values in unexported fields are not called.
// A reflect.Value prints as the value it holds.
//
// Mistakes show in the output after "%!", as in %!d(string=hi), %!d(MISSING) and %!(EXTRA int=1).
// So does a panic in one of the operand's methods.
//
// # Scanning
//
// [Scan] and its relatives read values separated by white space. The ln forms stop at a newline, and the
// f forms follow a format, whose verbs match those of printing except for %p, %T, flags and precision.
// In a format, a run of spaces matches any run of spaces, a newline matches a newline with optional spaces
// around it, and other text must match exactly. Every verb but %c first skips spaces.
//
// Scanning may read one rune too many. That rune is lost unless the reader is an [io.RuneScanner].
package fmt
