package zx81

// The memory map. The 8K below the RAM hold only noise, our font and the table of keys.
const (
	ramStart     = 16384
	programStart = 16509
	ramEnd       = 32768
)

// The system variables.
const (
	errNr     = 16384
	flags     = 16385
	errSP     = 16386
	ramTop    = 16388
	ppc       = 16391
	versn     = 16393
	ePPC      = 16394
	dFile     = 16396
	dfCC      = 16398
	vars      = 16400
	eLine     = 16404
	stkBot    = 16410
	stkEnd    = 16412
	calcMem   = 16415
	dfSz      = 16418
	sTop      = 16419
	lastK     = 16421
	margin    = 16424
	nxtLin    = 16425
	oldPPC    = 16427
	tAddr     = 16432
	seed      = 16434
	frames    = 16436
	coords    = 16438
	prCC      = 16440
	sPosn     = 16441
	cdFlag    = 16443
	prBuff    = 16444
	memBot    = 16477
	noError   = 255   // in errNr
	inCommand = 65534 // in ppc
)

// The bits of flags and of cdFlag.
const (
	noSpace    = 1 << 0
	toPrinter  = 1 << 1
	slowWanted = 1 << 6
	displayOn  = 1 << 7
)
