package structtag

type syntax struct {
	A int `json`
	B int `json:name`
	C int `json:"name`
	D int `:"x"`
	E int `a:"x",b:"y"`
	F int `a:"x"b:"y"`
	G int `a:"\q"`
	H int `json:"h, omitempty"`
	I int `xml:" i"`
	J int `xml:"a b c"`
	K int `asn1:"optional, explicit"`
	L int `xml:"l ,attr"`
	M int `json:"with space" other:"a, b" xml:"ns m"`
	N int "json:\"n\"  "
	O int `a: "x"`
}

type hidden struct {
	a     int `json:"a"`
	b     int `xml:"b"`
	c     int `json:"-"`
	d     int `yaml:"d"`
	e     int `json:",omitempty"`
	inner `json:"inner"`
}

type inner struct {
	X int `json:"x"`
}

type other struct {
	Y int `json:"x"`
}

type repeats struct {
	A       int    `json:"a" xml:"a"`
	B       int    `json:"a,omitempty"`
	C       int    `xml:"a"`
	D       int    `xml:"a,attr"`
	E       int    `xml:"a,attr"`
	F, G    int    `json:"f"`
	H, I    int    `json:"-"`
	J, K    int    `json:",omitempty"`
	XMLName string `xml:"a"`
	X       int    `json:"x"`
	inner
	other
}

type pointers struct {
	*inner
	*other
}
