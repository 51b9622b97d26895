package cpu

// Capabilities is Linux's AT_HWCAP, which the runtime sets before it calls [Detect]. Elsewhere it is zero.
var Capabilities uintptr
