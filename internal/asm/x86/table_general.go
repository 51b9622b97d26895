package x86

// generalTable has the instructions on general registers. A mnemonic's forms are tried
// in the order of its rows, so shorter ones come first. See group for the notation.
var generalTable = []group{
	// Arithmetic.
	{"WLQ", "rm,is", "", "83", "ADD=/0 OR=/1 ADC=/2 SBB=/3 AND=/4 SUB=/5 XOR=/6 CMP=/7"},
	{"BWLQ", "ax,iz", "", "", "ADD=05 OR=0D ADC=15 SBB=1D AND=25 SUB=2D XOR=35 CMP=3D TEST=A9"},
	{"BWLQ", "rm,iz", "", "", "ADD=81/0 OR=81/1 ADC=81/2 SBB=81/3 AND=81/4 SUB=81/5 XOR=81/6 CMP=81/7 TEST=F7/0"},
	{"BWLQ", "rm,r", "", "", "ADD=01 OR=09 ADC=11 SBB=19 AND=21 SUB=29 XOR=31 CMP=39 TEST=85 MOV=89 XCHG=87"},
	{"BWLQ", "r,rm", "", "", "ADD=03 OR=0B ADC=13 SBB=1B AND=23 SUB=2B XOR=33 CMP=3B TEST=85 MOV=8B XCHG=87"},
	{"BWLQ", "rm", "", "", "INC=FF/0 DEC=FF/1 NOT=F7/2 NEG=F7/3 MUL=F7/4 IMUL=F7/5 DIV=F7/6 IDIV=F7/7"},
	{"BWLQ", "rm,r", "", "0F", "XADD=C1 CMPXCHG=B1"},
	{"WLQ", "r,rm", "", "", "IMUL=0FAF BSF=0FBC BSR=0FBD POPCNT=F30FB8 TZCNT=F30FBC LZCNT=F30FBD"},
	{"WLQ", "r,rm,is", "", "", "IMUL3=6B"},
	{"WLQ", "r,rm,iz", "", "", "IMUL3=69"},
	{"LQ", "r,rm", "", "", "ADCX=660F38F6 ADOX=F30F38F6"},
	{"WLQ", "r,rm", "", "", "CRC32=F20F38F1"},
	{"", "r,bm", "", "", "CRC32B=F20F38F0"},

	// Shifts and bits.
	{"BWLQ", "rm,1", "", "D1", "ROL=/0 ROR=/1 RCL=/2 RCR=/3 SHL|SAL=/4 SHR=/5 SAR=/7"},
	{"BWLQ", "rm,ib", "", "C1", "ROL=/0 ROR=/1 RCL=/2 RCR=/3 SHL|SAL=/4 SHR=/5 SAR=/7"},
	{"BWLQ", "rm,cl", "", "D3", "ROL=/0 ROR=/1 RCL=/2 RCR=/3 SHL|SAL=/4 SHR=/5 SAR=/7"},
	{"WLQ", "rm,r,ib", "", "0F", "SHL|SHLD=A4 SHR|SHRD=AC"},
	{"WLQ", "rm,r,cl", "", "0F", "SHL|SHLD=A5 SHR|SHRD=AD"},
	{"WLQ", "rm,r", "", "0F", "BT=A3 BTS=AB BTR=B3 BTC=BB"},
	{"WLQ", "rm,ib", "", "0FBA", "BT=/4 BTS=/5 BTR=/6 BTC=/7"},
	{"LQ", "o", "", "", "BSWAP=0FC8"},
	{"LQ", "", "r,v,rm", "", "ANDN=0F38F2 MULX=F20F38F6 PDEP=F20F38F5 PEXT=F30F38F5"},
	{"LQ", "", "r,rm,v", "", "BEXTR=0F38F7 BZHI=0F38F5 SARX=F30F38F7 SHLX=660F38F7 SHRX=F20F38F7"},
	{"LQ", "", "v,rm", "0F38F3", "BLSR=/1 BLSMSK=/2 BLSI=/3"},
	{"LQ", "", "r,rm,ib", "", "RORX=F20F3AF0"},

	// Moves.
	{"BWL", "o,iz", "", "", "MOV=B8"},
	{"BWLQ", "rm,iz", "", "", "MOV=C7/0"},
	{"Q", "o,iq", "", "", "MOV=B8"},
	{"WLQ", "r,m", "", "", "LEA=8D MOVBE=0F38F0"},
	{"WLQ", "m,r", "", "", "MOVBE=0F38F1"},
	{"LQ", "m,r", "", "", "MOVNTI=0FC3"},
	{"", "r,bm", "", "", "MOVBWZX=660FB6 MOVBLZX=0FB6 MOVBQZX=0FB6w MOVBWSX=660FBE MOVBLSX=0FBE MOVBQSX=0FBEw"},
	{"", "r,rm", "", "", "MOVWLZX=0FB7 MOVWQZX=0FB7w MOVWLSX=0FBF MOVWQSX=0FBFw MOVLQZX=8B MOVLQSX=63w"},
	{"", "o", "", "", "PUSHQ=50 POPQ=58 PUSHW=6650 POPW=6658"},
	{"", "m", "", "", "PUSHQ=FF/6 POPQ=8F/0 PUSHW=66FF/6 POPW=668F/0"},
	{"", "is", "", "", "PUSHQ=6A"},
	{"", "iz", "", "", "PUSHQ=68"},
	{"BWLQ", "-", "", "", "MOVS=A5 CMPS=A7 STOS=AB LODS=AD SCAS=AF"},

	// Conditions.
	{"", "bm", "", "0F", `SETOS=90 SETOC=91 SETCS=92 SETCC=93 SETEQ=94 SETNE=95 SETLS=96 SETHI=97
		SETMI=98 SETPL=99 SETPS=9A SETPC=9B SETLT=9C SETGE=9D SETLE=9E SETGT=9F`},
	{"", "r,rm", "", "660F", `CMOVWOS=40 CMOVWOC=41 CMOVWCS=42 CMOVWCC=43 CMOVWEQ=44 CMOVWNE=45 CMOVWLS=46 CMOVWHI=47
		CMOVWMI=48 CMOVWPL=49 CMOVWPS=4A CMOVWPC=4B CMOVWLT=4C CMOVWGE=4D CMOVWLE=4E CMOVWGT=4F`},
	{"", "r,rm", "", "0F", `CMOVLOS=40 CMOVLOC=41 CMOVLCS=42 CMOVLCC=43 CMOVLEQ=44 CMOVLNE=45 CMOVLLS=46 CMOVLHI=47
		CMOVLMI=48 CMOVLPL=49 CMOVLPS=4A CMOVLPC=4B CMOVLLT=4C CMOVLGE=4D CMOVLLE=4E CMOVLGT=4F
		CMOVQOS=40w CMOVQOC=41w CMOVQCS=42w CMOVQCC=43w CMOVQEQ=44w CMOVQNE=45w CMOVQLS=46w CMOVQHI=47w
		CMOVQMI=48w CMOVQPL=49w CMOVQPS=4Aw CMOVQPC=4Bw CMOVQLT=4Cw CMOVQGE=4Dw CMOVQLE=4Ew CMOVQGT=4Fw`},

	// Control, prefixes and the processor's state.
	{"", "rm", "", "", "CALL=FF/2 JMP=FF/4 NOPL=0F1F/0 NOPW=660F1F/0"},
	{"", "ib", "", "", "INT=CD XABORT=C6F8"},
	{"", "-", "", "", `RET=C3 LEAVEQ=C9 LOCK=F0 REP=F3 REPN=F2 INT3=CC HLT=F4 PAUSE=F390 XLAT=D7
		CBW=6698 CWDE=98 CDQE=98w CWD=6699 CDQ=99 CQO=99w PUSHFQ=9C POPFQ=9D PUSHFW=669C POPFW=669D
		SAHF=9E LAHF=9F CMC=F5 CLC=F8 STC=F9 CLI=FA STI=FB CLD=FC STD=FD WAIT=9B
		UD2|UNDEF=0F0B SYSCALL=0F05 CPUID=0FA2 RDTSC=0F31 RDTSCP=0F01F9 RDPMC=0F33 RDMSR=0F32 WRMSR=0F30
		XGETBV=0F01D0 XSETBV=0F01D1 XEND=0F01D5 XTEST=0F01D6 RDPKRU=0F01EE WRPKRU=0F01EF
		MONITOR=0F01C8 MWAIT=0F01C9 LFENCE=0FAEE8 MFENCE=0FAEF0 SFENCE=0FAEF8 EMMS=0F77
		ENDBR64=F30F1EFA XACQUIRE=F2 XRELEASE=F3`},
	{"", "m", "", "", `PREFETCHNTA=0F18/0 PREFETCHT0=0F18/1 PREFETCHT1=0F18/2 PREFETCHT2=0F18/3
		CLFLUSH=0FAE/7 CLFLUSHOPT=660FAE/7 CLWB=660FAE/6 CLDEMOTE=0F1C/0 CMPXCHG8B=0FC7/1 CMPXCHG16B=0FC7/1w
		FXSAVE=0FAE/0 FXSAVE64=0FAE/0w FXRSTOR=0FAE/1 FXRSTOR64=0FAE/1w XSAVE=0FAE/4 XSAVE64=0FAE/4w
		XRSTOR=0FAE/5 XRSTOR64=0FAE/5w XSAVEOPT=0FAE/6 XSAVEOPT64=0FAE/6w XSAVEC=0FC7/4 XSAVEC64=0FC7/4w
		FLDCW=D9/5 FSTCW=D9/7`},
	{"WLQ", "R", "", "0FC7", "RDRAND=/6 RDSEED=/7"},
	{"LQ", "R", "", "F30FAE", "RDFSBASE=/0 RDGSBASE=/1 WRFSBASE=/2 WRGSBASE=/3"},
	{"", "R", "", "", "RDPID=F30FC7/7 TPAUSE=660FAE/6 UMONITOR=F30FAE/6 UMWAIT=F20FAE/6"},
}

// Branch is an instruction that jumps to a label.
type Branch byte

// branches maps every spelling of a jump to the opcode of its short form.
var branches = map[string]Branch{
	"JMP": shortJump, "LOOPNE": 0xe0, "LOOPEQ": 0xe1, "LOOP": 0xe2, "JCXZQ": 0xe3,
	"JOS": 0x70, "JO": 0x70,
	"JOC": 0x71, "JNO": 0x71,
	"JCS": 0x72, "JB": 0x72, "JC": 0x72, "JLO": 0x72, "JNAE": 0x72,
	"JCC": 0x73, "JAE": 0x73, "JHS": 0x73, "JNB": 0x73, "JNC": 0x73,
	"JEQ": 0x74, "JE": 0x74, "JZ": 0x74,
	"JNE": 0x75, "JNZ": 0x75,
	"JLS": 0x76, "JBE": 0x76, "JNA": 0x76,
	"JHI": 0x77, "JA": 0x77, "JNBE": 0x77,
	"JMI": 0x78, "JS": 0x78,
	"JPL": 0x79, "JNS": 0x79,
	"JPS": 0x7a, "JP": 0x7a, "JPE": 0x7a,
	"JPC": 0x7b, "JNP": 0x7b, "JPO": 0x7b,
	"JLT": 0x7c, "JL": 0x7c, "JNGE": 0x7c,
	"JGE": 0x7d, "JNL": 0x7d,
	"JLE": 0x7e, "JNG": 0x7e,
	"JGT": 0x7f, "JG": 0x7f, "JNLE": 0x7f,
}

// LookupJump finds the mnemonic of a jump to a label.
func LookupJump(name string) (b Branch, ok bool) {
	b, ok = branches[name]
	return b, ok
}

// Branch emits a jump that LookupJump found.
func (a *Assembler) Branch(b Branch, l Label) { a.branch(byte(b), l) }
