// What the stand-ins for libSystem share. They translate Darwin's numbers and structures to Linux's and back.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define MACHO_MAGIC 0xfeedfacf

struct export { const char *name; void *function; };
extern const struct export file_exports[], socket_exports[], thread_exports[];
extern const char *program_path;

_Noreturn void fail(const char *what, const char *detail);
void prepare_thread(void);
void forget_descriptor(int fd);
int linux_signal(int darwin), darwin_signal(int linux_number), darwin_error(int linux_number);

// result sets Darwin's errno if a call has failed.
long result(long value);

// narrow is result for a function that returns an int, whose register has other bits beside it.
long narrow(long value);

// A function whose arguments mean the same on both systems.
#define SAME(name) \
  static long shim_##name(long a, long b, long c, long d, long e, long f) { \
    int (*volatile function)(long, long, long, long, long, long) = (void *)name; \
    return narrow(function(a, b, c, d, e, f)); \
  }

#define EXPORT(name) {#name, shim_##name}

// VARIADIC declares the first argument of "..." after two or three named ones. Apple's arm64 passes it on the stack.
#ifdef __aarch64__
#define VARIADIC_AFTER_3(name) long r3, long r4, long r5, long r6, long r7, long name
#define VARIADIC_AFTER_2(name) long r2, VARIADIC_AFTER_3(name)
#else
#define VARIADIC_AFTER_3(name) long name
#define VARIADIC_AFTER_2(name) long name
#endif

// A pair is one number or flag, on Darwin and on Linux.
struct pair { int darwin, linux_number; };

static inline int translate_flags(int flags, const struct pair *pairs, size_t count, int to_linux) {
  int translated = 0;
  for (size_t i = 0; i < count; i++) {
    int from = to_linux ? pairs[i].darwin : pairs[i].linux_number;
    if ((flags & from) == from) translated |= to_linux ? pairs[i].linux_number : pairs[i].darwin;
  }
  return translated;
}

static inline int translate_number(int number, const struct pair *pairs, size_t count, int to_linux) {
  for (size_t i = 0; i < count; i++) {
    if (number == (to_linux ? pairs[i].darwin : pairs[i].linux_number)) return to_linux ? pairs[i].linux_number : pairs[i].darwin;
  }
  return number;
}

#define LINUX_FLAGS(flags, pairs) translate_flags(flags, pairs, COUNT(pairs), 1)
#define DARWIN_FLAGS(flags, pairs) translate_flags(flags, pairs, COUNT(pairs), 0)
#define LINUX_NUMBER(number, pairs) translate_number(number, pairs, COUNT(pairs), 1)
#define DARWIN_NUMBER(number, pairs) translate_number(number, pairs, COUNT(pairs), 0)
