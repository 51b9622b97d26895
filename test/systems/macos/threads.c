// Stand-ins for errno, threads, signals, memory and time.
#include "shim.h"
#include <linux/futex.h>
#include <pthread.h>
#include <sched.h>
#include <sys/random.h>
#include <sys/time.h>
#include <time.h>
#include <ucontext.h>

static __thread int darwin_errno;
static int *shim___error(void) { return &darwin_errno; }

static const struct pair errors[] = {
  {11, EDEADLK}, {35, EAGAIN}, {36, EINPROGRESS}, {37, EALREADY}, {38, ENOTSOCK}, {40, EMSGSIZE}, {42, ENOPROTOOPT},
  {43, EPROTONOSUPPORT}, {45, ENOTSUP}, {47, EAFNOSUPPORT}, {48, EADDRINUSE}, {49, EADDRNOTAVAIL}, {51, ENETUNREACH},
  {53, ECONNABORTED}, {54, ECONNRESET}, {56, EISCONN}, {57, ENOTCONN}, {60, ETIMEDOUT}, {61, ECONNREFUSED},
  {62, ELOOP}, {63, ENAMETOOLONG}, {66, ENOTEMPTY}, {78, ENOSYS},
};

int darwin_error(int number) { return DARWIN_NUMBER(number, errors); }

long result(long value) {
  if (value == -1) darwin_errno = darwin_error(errno);
  return value;
}

long narrow(long value) { return (uint32_t)result(value) | 0x5a5a5a5aL << 32; }

// On amd64, GS points to the thread's specific words.
void prepare_thread(void) {
#ifdef __x86_64__
  static __thread long words[16];
  syscall(SYS_arch_prctl, 0x1001, words);
#endif
}

struct start { void *(*function)(void *), *argument; };

static void *run_thread(void *argument) {
  struct start start = *(struct start *)argument;
  free(argument);
  prepare_thread();
  return start.function(start.argument);
}

static int shim_pthread_create(pthread_t *thread, void *attributes, void *(*function)(void *), void *argument) {
  if (attributes) fail("thread attributes have no stand-in", "");
  struct start *start = malloc(sizeof *start);
  *start = (struct start){function, argument};
  return darwin_error(pthread_create(thread, NULL, run_thread, start));
}

// Darwin ends a thread without unwinding its stack.
static void shim_pthread_exit(void) { syscall(SYS_exit, 0); }

static int shim_pthread_key_create(uint64_t *key, void (*destructor)(void *)) {
  pthread_key_t made;
  int error = pthread_key_create(&made, destructor);
  *key = made;
  return error;
}

static long shim___ulock_wait(uint32_t operation, uint32_t *word, uint64_t value, uint32_t microseconds) {
  struct timespec timeout = {microseconds / 1000000, microseconds % 1000000 * 1000L};
  long outcome = syscall(SYS_futex, word, FUTEX_WAIT_PRIVATE, (uint32_t)value, microseconds ? &timeout : NULL);
  return narrow(outcome < 0 && errno == EAGAIN ? 0 : outcome);
}

static long shim___ulock_wake(uint32_t operation, uint32_t *word) {
  if (syscall(SYS_futex, word, FUTEX_WAKE_PRIVATE, operation & 0x100 ? INT32_MAX : 1) > 0) return 0;
  errno = ENOENT;
  return narrow(-1);
}

static const struct pair signals[] = {
  {7, SIGSTKFLT}, {10, SIGBUS}, {12, SIGSYS}, {16, SIGURG}, {17, SIGSTOP}, {18, SIGTSTP}, {19, SIGCONT},
  {20, SIGCHLD}, {23, SIGIO}, {29, SIGPWR}, {30, SIGUSR1}, {31, SIGUSR2},
};

int linux_signal(int number) { return LINUX_NUMBER(number, signals); }
int darwin_signal(int number) { return DARWIN_NUMBER(number, signals); }

static sigset_t linux_set(uint32_t bits) {
  sigset_t set;
  sigemptyset(&set);
  for (int signal = 1; signal < 32; signal++) {
    if (bits >> (signal - 1) & 1) sigaddset(&set, linux_signal(signal));
  }
  return set;
}

static int shim_pthread_sigmask(int how, const uint32_t *wanted, uint32_t *previous) {
  sigset_t set = linux_set(*wanted), old;
  int error = pthread_sigmask(how - 1, &set, &old);
  *previous = 0;
  for (int signal = 1; signal < 32; signal++) *previous |= sigismember(&old, linux_signal(signal)) << (signal - 1);
  return error;
}

struct darwin_info { int signal, error, code, sender, user, status; void *address; };
struct darwin_machine { uint16_t trap, cpu; uint32_t error; uint64_t address, registers[34]; };
struct darwin_context { int on_stack; uint32_t mask; uint64_t stack[3], link, size; struct darwin_machine *machine; };
struct darwin_action { void (*handler)(int, struct darwin_info *, struct darwin_context *); uint32_t mask, flags; };

static struct darwin_action actions[32];

// The kernel's word for a register of Darwin's.
#ifdef __x86_64__
static const int order[] = {REG_RAX, REG_RBX, REG_RCX, REG_RDX, REG_RDI, REG_RSI, REG_RBP, REG_RSP, REG_R8, REG_R9,
                            REG_R10, REG_R11, REG_R12, REG_R13, REG_R14, REG_R15, REG_RIP, REG_EFL};
#define REGISTERS COUNT(order)
#define REGISTER(context, i) (context)->uc_mcontext.gregs[order[i]]
#else
#define REGISTERS 34
#define REGISTER(context, i) ((uint64_t *)&(context)->uc_mcontext)[1 + (i)]
#endif

static void deliver(int number, siginfo_t *info, void *context) {
  int saved = errno, signal = darwin_signal(number);
  struct darwin_machine machine = {0};
  struct darwin_info detail = {.signal = signal, .sender = getpid()};
  if (info->si_code == SI_KERNEL) {
    machine.trap = 13, detail.sender = 0;
  } else if (info->si_code > 0 && number != SIGCHLD) {
    detail = (struct darwin_info){.signal = signal, .code = info->si_code, .address = info->si_addr};
    if (number == SIGFPE && info->si_code == FPE_INTDIV) detail.code = 7;
  }
  for (size_t i = 0; i < REGISTERS; i++) machine.registers[i] = REGISTER((ucontext_t *)context, i);
  actions[signal].handler(signal, &detail, &(struct darwin_context){.machine = &machine});
  for (size_t i = 0; i < REGISTERS; i++) REGISTER((ucontext_t *)context, i) = machine.registers[i];
  errno = saved;
}

static long shim_sigaction(int signal, const struct darwin_action *action, struct darwin_action *previous) {
  static const struct pair flags[] = {{0x1, SA_ONSTACK}, {0x2, SA_RESTART}, {0x40, SA_SIGINFO}};
  struct sigaction old, wanted = {0};
  if (sigaction(signal < 32 ? linux_signal(signal) : -1, NULL, &old) != 0) return narrow(-1);
  if (previous) *previous = old.sa_sigaction == deliver ? actions[signal] : (struct darwin_action){(void *)old.sa_handler};
  if (!action) return 0;
  wanted.sa_mask = linux_set(action->mask), wanted.sa_flags = LINUX_FLAGS(action->flags, flags);
  wanted.sa_sigaction = (void *)action->handler;
  if ((uintptr_t)action->handler > 1) actions[signal] = *action, wanted.sa_sigaction = deliver;
  return narrow(sigaction(linux_signal(signal), &wanted, NULL));
}

static long shim_sigaltstack(const uint64_t *stack) {
  return narrow(sigaltstack(&(stack_t){.ss_sp = (void *)stack[0], .ss_size = stack[1]}, NULL));
}

static int shim_pthread_kill(pthread_t thread, int signal) { return pthread_kill(thread, linux_signal(signal)); }
static long shim_kill(int pid, int signal) { return narrow(kill(pid, linux_signal(signal))); }

static long shim_mmap(void *address, size_t size, int protection, int flags, int fd, off_t offset) {
  static const struct pair pairs[] = {{0x1, MAP_SHARED}, {0x2, MAP_PRIVATE}, {0x10, MAP_FIXED}, {0x1000, MAP_ANONYMOUS}};
  return result((long)mmap(address, size, protection, LINUX_FLAGS(flags, pairs), fd, offset));
}

static uint64_t shim_clock_gettime_nsec_np(int clock) {
  struct timespec now;
  if (clock != 0 && clock != 8) fail("unknown clock", "");
  clock_gettime(clock ? CLOCK_MONOTONIC : CLOCK_REALTIME, &now);
  return now.tv_sec * 1000000000L + now.tv_nsec;
}

static long shim_sysconf(int name) { return name == 58 ? sysconf(_SC_NPROCESSORS_ONLN) : -1; }
static void shim_arc4random_buf(void *buffer, size_t size) { getrandom(buffer, size, 0); }

// The largest page that the runtime must cope with.
static int shim_getpagesize(void) { return 16384; }

SAME(munmap) SAME(mprotect) SAME(setitimer) SAME(sched_yield) SAME(gettimeofday)

const struct export thread_exports[] = {
  EXPORT(__error), EXPORT(pthread_create), EXPORT(pthread_exit), EXPORT(pthread_key_create), EXPORT(pthread_kill),
  EXPORT(pthread_sigmask), EXPORT(__ulock_wait), EXPORT(__ulock_wake), EXPORT(sigaction), EXPORT(sigaltstack), EXPORT(kill),
  EXPORT(mmap), EXPORT(munmap), EXPORT(mprotect), EXPORT(clock_gettime_nsec_np), EXPORT(gettimeofday), EXPORT(setitimer),
  EXPORT(sysconf), EXPORT(arc4random_buf), EXPORT(getpagesize), EXPORT(sched_yield),
  {"pthread_self", pthread_self}, {"pthread_detach", pthread_detach}, {"_exit", _exit},
  {"pthread_getspecific", pthread_getspecific}, {"pthread_setspecific", pthread_setspecific},
  {0},
};
