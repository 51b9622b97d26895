package cpu

// promised are the features of every Mac.
const promised = capableAES | capablePMULL | capableSHA256 | capableSHA512
