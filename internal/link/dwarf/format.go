package dwarf

// The numbers in this file are those of the DWARF 5 standard, chapter 7.

const version = 5

const (
	tagArray      = 0x01
	tagParameter  = 0x05
	tagBlock      = 0x0b
	tagMember     = 0x0d
	tagPointer    = 0x0f
	tagUnit       = 0x11
	tagStruct     = 0x13
	tagTypedef    = 0x16
	tagInlined    = 0x1d
	tagSubrange   = 0x21
	tagBase       = 0x24
	tagSubprogram = 0x2e
	tagVariable   = 0x34
	tagUnknown    = 0x3b
)

const (
	atLocation       = 0x02
	atName           = 0x03
	atByteSize       = 0x0b
	atLines          = 0x10
	atLowPC          = 0x11
	atHighPC         = 0x12
	atLanguage       = 0x13
	atFolder         = 0x1b
	atInline         = 0x20
	atProducer       = 0x25
	atAbstractOrigin = 0x31
	atCount          = 0x37
	atMemberLocation = 0x38
	atDeclFile       = 0x3a
	atDeclLine       = 0x3b
	atEncoding       = 0x3e
	atExternal       = 0x3f
	atFrameBase      = 0x40
	atType           = 0x49
	atRanges         = 0x55
	atCallFile       = 0x58
	atCallLine       = 0x59
)

const (
	formAddress    = 0x01
	formData4      = 0x06
	formString     = 0x08
	formData1      = 0x0b
	formShared     = 0x0e // an offset in .debug_str
	formNumber     = 0x0f
	formFarEntry   = 0x10 // an offset in .debug_info
	formNearEntry  = 0x13 // an offset in the unit
	formOffset     = 0x17
	formExpression = 0x18
	formPresent    = 0x19
)

const (
	opAddress      = 0x03
	opDeref        = 0x06
	opRegister     = 0x90
	opFrameOffset  = 0x91
	opBaseRegister = 0x92
	opPiece        = 0x93
	opFrameAddress = 0x9c

	listEnd       = 0 // these two serve in lists of ranges and of locations
	listOffsets   = 4
	languageGo    = 0x16
	unitOfProgram = 1
)

// The kinds of entry, by their codes in .debug_abbrev. Zero ends a list of children.
const (
	endOfChildren = iota
	codeUnitEntry
	dataUnitEntry
	functionEntry
	leafFunctionEntry
	abstractEntry
	inlinedEntry
	leafInlinedEntry
	blockEntry
	parameterEntry
	localEntry
	globalEntry
	baseEntry
	pointerEntry
	rawPointerEntry
	arrayEntry
	lengthEntry
	structEntry
	emptyStructEntry
	memberEntry
	typedefEntry
	unknownEntry
)

const hasChildren, noChildren = 1, 0

var functionAttributes = []byte{
	atName, formString, atLowPC, formAddress, atHighPC, formNumber, atDeclFile, formNumber, atDeclLine, formNumber,
	atFrameBase, formExpression, atExternal, formPresent,
}

var inlinedAttributes = []byte{atAbstractOrigin, formNearEntry, atRanges, formOffset, atCallFile, formNumber, atCallLine, formNumber}

var abbreviations = []struct {
	code, tag, children byte
	attributes          []byte // each followed by its form
}{
	{codeUnitEntry, tagUnit, hasChildren, []byte{
		atName, formString, atLanguage, formData1, atProducer, formShared, atFolder, formString,
		atLines, formOffset, atLowPC, formAddress, atHighPC, formData4,
	}},
	{dataUnitEntry, tagUnit, hasChildren, []byte{atName, formString, atLanguage, formData1, atProducer, formShared}},
	{functionEntry, tagSubprogram, hasChildren, functionAttributes},
	{leafFunctionEntry, tagSubprogram, noChildren, functionAttributes},
	{abstractEntry, tagSubprogram, noChildren, []byte{atName, formShared, atInline, formData1, atExternal, formPresent}},
	{inlinedEntry, tagInlined, hasChildren, inlinedAttributes},
	{leafInlinedEntry, tagInlined, noChildren, inlinedAttributes},
	{blockEntry, tagBlock, hasChildren, []byte{atRanges, formOffset}},
	{parameterEntry, tagParameter, noChildren, []byte{atName, formString, atDeclLine, formNumber, atType, formFarEntry, atLocation, formOffset}},
	{localEntry, tagVariable, noChildren, []byte{atName, formString, atDeclLine, formNumber, atType, formFarEntry, atLocation, formExpression}},
	{globalEntry, tagVariable, noChildren, []byte{atName, formString, atType, formFarEntry, atLocation, formExpression, atExternal, formPresent}},
	{baseEntry, tagBase, noChildren, []byte{atName, formString, atEncoding, formData1, atByteSize, formNumber}},
	{pointerEntry, tagPointer, noChildren, []byte{atType, formFarEntry}},
	{rawPointerEntry, tagPointer, noChildren, nil},
	{arrayEntry, tagArray, hasChildren, []byte{atType, formFarEntry}},
	{lengthEntry, tagSubrange, noChildren, []byte{atCount, formNumber}},
	{structEntry, tagStruct, hasChildren, []byte{atName, formShared, atByteSize, formNumber}},
	{emptyStructEntry, tagStruct, noChildren, []byte{atName, formShared, atByteSize, formNumber}},
	{memberEntry, tagMember, noChildren, []byte{atName, formString, atType, formFarEntry, atMemberLocation, formNumber}},
	{typedefEntry, tagTypedef, noChildren, []byte{atName, formShared, atType, formFarEntry}},
	{unknownEntry, tagUnknown, noChildren, []byte{atName, formString}},
}

func abbreviationTable() []byte {
	var table []byte
	for _, a := range abbreviations {
		table = append(append(append(table, a.code, a.tag, a.children), a.attributes...), 0, 0)
	}
	return append(table, 0)
}

// registers are a processor's register numbers, as its ABI supplement gives them to DWARF.
type registers struct {
	stack, frame, returnAddress int32 // frame is 0 without a frame pointer
	hasLink                     bool  // a call leaves the return address in a register
	intArguments                []int32
	firstFloat                  int32
}

var registersOf = map[string]*registers{
	"amd64":   {7, 6, 16, false, []int32{0, 3, 2, 5, 4, 8, 9, 10, 11}, 17},
	"arm64":   {31, 29, 30, true, []int32{0, 1, 2, 3, 4, 5, 6, 7, 8}, 64},
	"riscv64": {2, 0, 1, true, []int32{10, 11, 12, 13, 14, 15, 16, 17, 8}, 32},
}
