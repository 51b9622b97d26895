package big

import (
	"errors"
	"strconv"
)

func cannotUnmarshal(text []byte, typ string) error {
	return errors.New("math/big: cannot unmarshal " + strconv.Quote(string(text)) + " into a *big." + typ)
}

// AppendText implements encoding.TextAppender, in decimal.
func (x *Int) AppendText(b []byte) (text []byte, err error) { return x.Append(b, 10), nil }

// MarshalText implements encoding.TextMarshaler, in decimal.
func (x *Int) MarshalText() (text []byte, err error) { return x.AppendText(nil) }

// UnmarshalText implements encoding.TextUnmarshaler, as [Int.SetString] does in base 0.
func (z *Int) UnmarshalText(text []byte) error {
	if _, ok := z.SetString(string(text), 0); ok {
		return nil
	}
	return cannotUnmarshal(text, "Int")
}

// MarshalJSON writes x as a JSON number, or null for a nil pointer.
func (x *Int) MarshalJSON() ([]byte, error) {
	if x != nil {
		return x.MarshalText()
	}
	return []byte("null"), nil
}

// UnmarshalJSON reads a whole JSON number. Null leaves z as it is.
func (z *Int) UnmarshalJSON(text []byte) error {
	if string(text) != "null" {
		return z.UnmarshalText(text)
	}
	return nil
}

// AppendText implements encoding.TextAppender, in the form of [Rat.RatString].
func (x *Rat) AppendText(b []byte) ([]byte, error) { return append(b, x.RatString()...), nil }

// MarshalText implements encoding.TextMarshaler, in the form of [Rat.RatString].
func (x *Rat) MarshalText() (text []byte, err error) { return x.AppendText(nil) }

// UnmarshalText implements encoding.TextUnmarshaler, as [Rat.SetString] does.
func (z *Rat) UnmarshalText(text []byte) error {
	if _, ok := z.SetString(string(text)); ok {
		return nil
	}
	return cannotUnmarshal(text, "Rat")
}

// AppendText implements encoding.TextAppender. It writes the whole value, but not the precision or mode.
func (x *Float) AppendText(b []byte) ([]byte, error) {
	if x != nil {
		return x.Append(b, 'g', -1), nil
	}
	return append(b, "<nil>"...), nil
}

// MarshalText implements encoding.TextMarshaler, as [Float.AppendText] does.
func (x *Float) MarshalText() (text []byte, err error) { return x.AppendText(nil) }

// UnmarshalText implements encoding.TextUnmarshaler, as [Float.Parse] does in base 0.
func (z *Float) UnmarshalText(text []byte) error {
	if _, _, err := z.Parse(string(text), 0); err != nil {
		return errors.New(cannotUnmarshal(text, "Float").Error() + " (" + err.Error() + ")")
	}
	return nil
}

// The gob encodings are big-endian. A nil pointer has the empty encoding, which decodes as 0.
//
//	Int:   version<<1 | sign, magnitude
//	Rat:   version<<1 | sign, 4 bytes for the length of the numerator, numerator, denominator
//	Float: version, mode<<5 | (accuracy+1)<<3 | class<<1 | sign, 4 bytes of precision,
//	       and if finite, 4 bytes of exponent and the mantissa, flush left in whole words
const gobVersion = 1

func signBit(negative bool) byte { return byte(1-signOf(negative)) / 2 }

func appendUint32(data []byte, n uint32) []byte {
	return append(data, byte(n>>24), byte(n>>16), byte(n>>8), byte(n))
}

func readUint32(data []byte) uint32 { return uint32(natural(nil).setBytes(data[:4]).word(0)) }

func checkVersion(typ string, version byte) error {
	if version == gobVersion {
		return nil
	}
	return errors.New(typ + ".GobDecode: encoding version " + strconv.Itoa(int(version)) + " not supported")
}

// GobEncode implements gob.GobEncoder.
func (x *Int) GobEncode() ([]byte, error) {
	if x == nil {
		return nil, nil
	}
	return x.abs.appendBytes([]byte{gobVersion<<1 | signBit(x.neg)}), nil
}

// GobDecode implements gob.GobDecoder.
func (z *Int) GobDecode(buf []byte) error {
	if len(buf) == 0 {
		*z = Int{}
		return nil
	}
	err := checkVersion("Int", buf[0]>>1)
	if err == nil {
		z.assign(z.abs.setBytes(buf[1:]), buf[0]&1 != 0)
	}
	return err
}

// GobEncode implements gob.GobEncoder.
func (x *Rat) GobEncode() ([]byte, error) {
	if x == nil {
		return nil, nil
	}
	header := appendUint32([]byte{gobVersion<<1 | signBit(x.num.neg)}, uint32(x.num.abs.byteLen()))
	return x.den.abs.appendBytes(x.num.abs.appendBytes(header)), nil
}

// GobDecode implements gob.GobDecoder.
func (z *Rat) GobDecode(buf []byte) error {
	const header = 5
	if len(buf) == 0 {
		*z = Rat{}
		return nil
	}
	if len(buf) < header || uint(readUint32(buf[1:])) > uint(len(buf)-header) {
		return errors.New("Rat.GobDecode: buffer too small")
	}
	err := checkVersion("Rat", buf[0]>>1)
	if split := header + int(readUint32(buf[1:])); err == nil {
		z.num.assign(z.num.abs.setBytes(buf[header:split]), buf[0]&1 != 0)
		z.den.SetBytes(buf[split:])
	}
	return err
}

// GobEncode implements gob.GobEncoder. It keeps the precision, mode and accuracy.
func (x *Float) GobEncode() ([]byte, error) {
	if x == nil {
		return nil, nil
	}
	flags := byte(x.mode)<<5 | byte(x.accuracy+1)<<3 | byte(x.class)<<1 | signBit(x.neg)
	data := appendUint32([]byte{gobVersion, flags}, x.prec)
	if x.class == finite {
		data = x.widened(uint(len(x.mant)) * wordBits).appendBytes(appendUint32(data, uint32(x.exp)))
	}
	return data, nil
}

// GobDecode implements gob.GobDecoder. If z has a precision, the value is rounded to it in z's mode.
func (z *Float) GobDecode(buf []byte) error {
	if len(buf) == 0 {
		*z = Float{}
		return nil
	}
	if len(buf) < 6 {
		return errors.New("Float.GobDecode: buffer too small")
	}
	if err := checkVersion("Float", buf[0]); err != nil {
		return err
	}
	flags := buf[1]
	x := Float{readUint32(buf[2:]), RoundingMode(flags >> 5), Accuracy(flags>>3&3) - 1, class(flags >> 1 & 3), flags&1 != 0, nil, 0}
	if x.class == finite {
		if len(buf) < 10 {
			return errors.New("Float.GobDecode: buffer too small for finite form float")
		}
		x.exp = int32(readUint32(buf[6:]))
		x.mant, _ = splitTwos(x.mant.setBytes(buf[10:]))
	}
	if fault := x.decodingFault(buf); fault != "" {
		return errors.New("Float.GobDecode: " + fault)
	}
	if z.prec == 0 {
		*z = x
	} else {
		z.Set(&x)
	}
	return nil
}

func (x *Float) decodingFault(encoding []byte) string {
	switch {
	case x.class > infinite || x.mode > ToPositiveInf || x.accuracy > Above:
		return "invalid flags"
	case x.class != finite:
		return ""
	case len(x.mant) == 0:
		return "nonzero finite number with empty mantissa"
	case encoding[10] < 0x80:
		return "msb not set in last word of the mantissa"
	case x.prec == 0:
		return "zero precision finite number"
	}
	return ""
}
