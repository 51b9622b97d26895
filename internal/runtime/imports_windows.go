package runtime

// The loader fills these variables with the addresses of the system's functions.

//go:cgo_import_dynamic runtime.addVectoredExceptionHandler AddVectoredExceptionHandler "kernel32.dll"
//go:cgo_import_dynamic runtime.closeHandle CloseHandle "kernel32.dll"
//go:cgo_import_dynamic runtime.createIoCompletionPort CreateIoCompletionPort "kernel32.dll"
//go:cgo_import_dynamic runtime.createThreadFunction CreateThread "kernel32.dll"
//go:cgo_import_dynamic runtime.duplicateHandle DuplicateHandle "kernel32.dll"
//go:cgo_import_dynamic runtime.exitProcess ExitProcess "kernel32.dll"
//go:cgo_import_dynamic runtime.freeEnvironmentStrings FreeEnvironmentStringsW "kernel32.dll"
//go:cgo_import_dynamic runtime.getActiveProcessorCount GetActiveProcessorCount "kernel32.dll"
//go:cgo_import_dynamic runtime.getEnvironmentStrings GetEnvironmentStringsW "kernel32.dll"
//go:cgo_import_dynamic runtime.getErrorMode GetErrorMode "kernel32.dll"
//go:cgo_import_dynamic runtime.getProcAddress GetProcAddress "kernel32.dll"
//go:cgo_import_dynamic runtime.getProcessAffinityMask GetProcessAffinityMask "kernel32.dll"
//go:cgo_import_dynamic runtime.getCompletions GetQueuedCompletionStatusEx "kernel32.dll"
//go:cgo_import_dynamic runtime.getStackLimits GetCurrentThreadStackLimits "kernel32.dll"
//go:cgo_import_dynamic runtime.getStdHandle GetStdHandle "kernel32.dll"
//go:cgo_import_dynamic runtime.getSystemTimePrecise GetSystemTimePreciseAsFileTime "kernel32.dll"
//go:cgo_import_dynamic runtime.getThreadContext GetThreadContext "kernel32.dll"
//go:cgo_import_dynamic runtime.getThreadTimes GetThreadTimes "kernel32.dll"
//go:cgo_import_dynamic runtime.loadLibraryEx LoadLibraryExA "kernel32.dll"
//go:cgo_import_dynamic runtime.multiByteToWideChar MultiByteToWideChar "kernel32.dll"
//go:cgo_import_dynamic runtime.postCompletion PostQueuedCompletionStatus "kernel32.dll"
//go:cgo_import_dynamic runtime.queryPerformanceCounter QueryPerformanceCounter "kernel32.dll"
//go:cgo_import_dynamic runtime.queryPerformanceFrequency QueryPerformanceFrequency "kernel32.dll"
//go:cgo_import_dynamic runtime.raiseFailFastException RaiseFailFastException "kernel32.dll"
//go:cgo_import_dynamic runtime.resumeThread ResumeThread "kernel32.dll"
//go:cgo_import_dynamic runtime.setConsoleCtrlHandler SetConsoleCtrlHandler "kernel32.dll"
//go:cgo_import_dynamic runtime.setErrorMode SetErrorMode "kernel32.dll"
//go:cgo_import_dynamic runtime.setThreadContext SetThreadContext "kernel32.dll"
//go:cgo_import_dynamic runtime.suspendThread SuspendThread "kernel32.dll"
//go:cgo_import_dynamic runtime.switchToThread SwitchToThread "kernel32.dll"
//go:cgo_import_dynamic runtime.tlsAlloc TlsAlloc "kernel32.dll"
//go:cgo_import_dynamic runtime.tlsFree TlsFree "kernel32.dll"
//go:cgo_import_dynamic runtime.virtualAlloc VirtualAlloc "kernel32.dll"
//go:cgo_import_dynamic runtime.virtualFree VirtualFree "kernel32.dll"
//go:cgo_import_dynamic runtime.wideCharToMultiByte WideCharToMultiByte "kernel32.dll"
//go:cgo_import_dynamic runtime.writeConsole WriteConsoleW "kernel32.dll"
//go:cgo_import_dynamic runtime.writeFileFunction WriteFile "kernel32.dll"
//go:cgo_import_dynamic runtime.ntSetTimerResolution NtSetTimerResolution "ntdll.dll"
//go:cgo_import_dynamic runtime.rtlWaitOnAddress RtlWaitOnAddress "ntdll.dll"
//go:cgo_import_dynamic runtime.rtlWakeAddressAll RtlWakeAddressAll "ntdll.dll"
//go:cgo_import_dynamic runtime.rtlWakeAddressSingle RtlWakeAddressSingle "ntdll.dll"

var (
	addVectoredExceptionHandler,
	closeHandle,
	createIoCompletionPort,
	createThreadFunction,
	duplicateHandle,
	exitProcess,
	freeEnvironmentStrings,
	getActiveProcessorCount,
	getEnvironmentStrings,
	getErrorMode,
	getProcAddress,
	getProcessAffinityMask,
	getCompletions,
	getStackLimits,
	getStdHandle,
	getSystemTimePrecise,
	getThreadContext,
	getThreadTimes,
	loadLibraryEx,
	multiByteToWideChar,
	postCompletion,
	queryPerformanceCounter,
	queryPerformanceFrequency,
	raiseFailFastException,
	resumeThread,
	setConsoleCtrlHandler,
	setErrorMode,
	setThreadContext,
	suspendThread,
	switchToThread,
	tlsAlloc,
	tlsFree,
	virtualAlloc,
	virtualFree,
	wideCharToMultiByte,
	writeConsole,
	writeFileFunction,
	ntSetTimerResolution,
	rtlWaitOnAddress,
	rtlWakeAddressAll,
	rtlWakeAddressSingle uintptr
)
