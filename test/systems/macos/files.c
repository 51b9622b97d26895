// Stand-ins for files, processes and users.
#include "shim.h"
#include <grp.h>
#include <pwd.h>
#include <stddef.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <sys/wait.h>

static const struct pair open_flags[] = {
  {0x1, O_WRONLY}, {0x2, O_RDWR}, {0x4, O_NONBLOCK}, {0x8, O_APPEND}, {0x80, O_SYNC}, {0x100, O_NOFOLLOW}, {0x200, O_CREAT},
  {0x400, O_TRUNC}, {0x800, O_EXCL}, {0x20000, O_NOCTTY}, {0x100000, O_DIRECTORY}, {0x1000000, O_CLOEXEC},
};
static const struct pair at_flags[] = {{0x10, AT_EACCESS}, {0x20, AT_SYMLINK_NOFOLLOW}, {0x80, AT_REMOVEDIR}};

#define AT(flags) LINUX_FLAGS(flags, at_flags)
static int directory(int fd) { return fd == -2 ? AT_FDCWD : fd < 0 ? -1 : fd; }

static long shim_open(char *path, int flags, VARIADIC_AFTER_2(mode)) {
  return narrow(open(path, LINUX_FLAGS(flags, open_flags), (int)mode));
}

static long shim_openat(int dir, char *path, int flags, VARIADIC_AFTER_3(mode)) {
  return narrow(openat(directory(dir), path, LINUX_FLAGS(flags, open_flags), (int)mode));
}

static long shim_fcntl(int fd, int command, VARIADIC_AFTER_2(argument)) {
  switch (command) {
    case 0: case 1: case 2: return narrow(fcntl(fd, command, argument));
    case 3: return narrow(fcntl(fd, F_GETFL) < 0 ? -1 : DARWIN_FLAGS(fcntl(fd, F_GETFL), open_flags));
    case 4: return narrow(fcntl(fd, F_SETFL, LINUX_FLAGS(argument, open_flags)));
    case 51: return narrow(fsync(fd));
    case 67: return narrow(fcntl(fd, F_DUPFD_CLOEXEC, argument));
  }
  return narrow(fcntl(fd, -1));
}

static long shim_ioctl(void) { return errno = ENOTTY, narrow(-1); }
static long shim_close(int fd) { return forget_descriptor(fd), narrow(close(fd)); }
static long shim_read(int fd, void *p, size_t n) { return result(read(fd, p, n)); }
static long shim_write(int fd, void *p, size_t n) { return result(write(fd, p, n)); }
static long shim_writev(int fd, void *pieces, int n) { return result(writev(fd, pieces, n)); }
static long shim_pread(int fd, void *p, size_t n, off_t at) { return result(pread(fd, p, n, at)); }
static long shim_pwrite(int fd, void *p, size_t n, off_t at) { return result(pwrite(fd, p, n, at)); }
static long shim_lseek(int fd, off_t offset, int whence) { return result(lseek(fd, offset, whence)); }
static char *shim_getcwd(char *p, size_t n) { return getcwd(p, n) ? p : (result(-1), NULL); }

struct darwin_stat {
  int32_t device;
  uint16_t mode, links;
  uint64_t inode;
  uint32_t user, group, special;
  struct timespec accessed, modified, changed, born;
  int64_t size, blocks;
  int32_t block_size, flags, generation, spare[5];
};

static long describe(int outcome, const struct stat *s, struct darwin_stat *out) {
  if (outcome == 0) {
    *out = (struct darwin_stat){s->st_dev, s->st_mode, s->st_nlink, s->st_ino, s->st_uid, s->st_gid, s->st_rdev,
                                s->st_atim, s->st_mtim, s->st_ctim, s->st_ctim, s->st_size, s->st_blocks, s->st_blksize};
  }
  return narrow(outcome);
}

static long shim_fstatat(int dir, char *path, struct darwin_stat *out, int flags) {
  struct stat s;
  return describe(fstatat(directory(dir), path, &s, AT(flags)), &s, out);
}

static long shim_fstat(int fd, struct darwin_stat *out) {
  struct stat s;
  return describe(fstat(fd, &s), &s, out);
}

static long shim_stat(char *path, struct darwin_stat *out) { return shim_fstatat(-2, path, out, 0); }
static long shim_lstat(char *path, struct darwin_stat *out) { return shim_fstatat(-2, path, out, 0x20); }

struct linux_entry { uint64_t inode, position; uint16_t size; uint8_t type; char name[]; };
struct darwin_entry { uint64_t inode, position; uint16_t size, name_size; uint8_t type; char name[]; };

static long shim___getdirentries64(int fd, char *out, size_t room, off_t *position) {
  uint64_t entries[room / 16 + 1];
  *position = lseek(fd, 0, SEEK_CUR);
  long size = syscall(SYS_getdents64, fd, entries, room / 2), written = 0;
  for (long at = 0; at < size;) {
    struct linux_entry *from = (void *)entries + at;
    struct darwin_entry *to = (void *)(out + written);
    size_t length = strlen(from->name);
    *to = (struct darwin_entry){from->inode, from->position, (offsetof(struct darwin_entry, name) + length + 8) & ~7, length, from->type};
    strcpy(to->name, from->name);
    at += from->size, written += to->size;
  }
  return result(size < 0 ? -1 : written);
}

static long shim_utimensat(int dir, char *path, const struct timespec *given, int flags) {
  struct timespec times[] = {given[0], given[1]};
  for (int i = 0; i < 2; i++) {
    if (times[i].tv_nsec == -2) times[i].tv_nsec = UTIME_OMIT;
  }
  return narrow(utimensat(directory(dir), path, times, AT(flags)));
}

// Darwin's complaint about a directory is EPERM.
static long shim_unlinkat(int dir, char *path, int flags) {
  int outcome = unlinkat(directory(dir), path, AT(flags));
  if (outcome < 0 && errno == EISDIR) errno = EPERM;
  return narrow(outcome);
}

static long shim_mkdirat(int dir, char *path, int mode) { return narrow(mkdirat(directory(dir), path, mode)); }
static long shim_readlinkat(int dir, char *path, char *p, size_t n) { return result(readlinkat(directory(dir), path, p, n)); }
static long shim_symlinkat(char *target, int dir, char *path) { return narrow(symlinkat(target, directory(dir), path)); }
static long shim_linkat(int d1, char *p1, int d2, char *p2) { return narrow(linkat(directory(d1), p1, directory(d2), p2, 0)); }
static long shim_renameat(int d1, char *p1, int d2, char *p2) { return narrow(renameat(directory(d1), p1, directory(d2), p2)); }
static long shim_faccessat(int dir, char *path, int mode, int flags) { return narrow(faccessat(directory(dir), path, mode, AT(flags))); }
static long shim_fchmodat(int dir, char *path, int mode, int flags) { return narrow(fchmodat(directory(dir), path, mode, AT(flags))); }
static long shim_fchownat(int dir, char *path, int user, int group, int flags) {
  return narrow(fchownat(directory(dir), path, user, group, AT(flags)));
}

static int resource(int number) { return number == 8 ? RLIMIT_NOFILE : number; }
static long shim_getrlimit(int number, void *limit) { return narrow(getrlimit(resource(number), limit)); }
static long shim_setrlimit(int number, void *limit) { return narrow(setrlimit(resource(number), limit)); }

static long shim_wait4(int pid, int *status, int options, struct rusage *usage) {
  int outcome = wait4(pid, status, options, usage);
  if (outcome > 0 && status && WIFSIGNALED(*status)) *status = darwin_signal(WTERMSIG(*status)) | (*status & 0x80);
  return narrow(outcome);
}

// A Mach-O program needs the loader too. LOADER_COMMAND names it if that takes an emulator.
static long shim_execve(char *path, char **arguments, char **environment) {
  uint32_t magic = 0;
  int fd = access(path, X_OK) == 0 ? open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK) : -1, count = 0;
  if (fd < 0 || read(fd, &magic, sizeof magic) < 0 || magic != MACHO_MAGIC) return narrow(execve(path, arguments, environment));
  while (arguments[count]) count++;
  char *command[count + 3];
  command[0] = getenv("LOADER_COMMAND") ?: "/proc/self/exe", command[1] = path, command[2] = NULL;
  memcpy(command + 2, arguments + 1, count * sizeof(char *));
  return narrow(execve(command[0], command, environment));
}

static int shim__NSGetExecutablePath(char *path, uint32_t *size) { return snprintf(path, *size, "%s", program_path) < (int)*size ? 0 : -1; }

static long shim_sysctlbyname(char *name, void *value, size_t *size) {
  static const uint32_t files = 10240;
  int is_host = strcmp(name, "kern.hostname") == 0;
  if (!is_host && strcmp(name, "kern.maxfilesperproc") != 0) return errno = ENOENT, narrow(-1);
  *size = is_host ? sizeof "stand-in" : sizeof files;
  if (value) memcpy(value, is_host ? (void *)"stand-in" : &files, *size);
  return 0;
}

struct darwin_user { char *name, *password; uint32_t user, group; int64_t change; char *class, *display, *home, *shell; int64_t expiry; };

static int describe_user(int error, struct passwd *p, struct darwin_user *out, void **found) {
  if (p) *out = (struct darwin_user){p->pw_name, p->pw_passwd, p->pw_uid, p->pw_gid, 0, "", p->pw_gecos, p->pw_dir, p->pw_shell};
  *found = p ? out : NULL;
  return error;
}

static int shim_getpwuid_r(int id, struct darwin_user *out, char *buffer, size_t size, void **found) {
  struct passwd record, *p;
  int error = getpwuid_r(id, &record, buffer, size, &p);
  return describe_user(error, p, out, found);
}

static int shim_getpwnam_r(char *name, struct darwin_user *out, char *buffer, size_t size, void **found) {
  struct passwd record, *p;
  int error = getpwnam_r(name, &record, buffer, size, &p);
  return describe_user(error, p, out, found);
}

static int nothing(void) { return 0; }

SAME(chdir) SAME(fchdir) SAME(chmod) SAME(fchmod) SAME(chown) SAME(fchown) SAME(lchown) SAME(truncate) SAME(ftruncate)
SAME(fsync) SAME(flock) SAME(dup) SAME(dup2) SAME(pipe) SAME(mkdir) SAME(rmdir) SAME(unlink) SAME(mkfifo) SAME(umask)
SAME(access) SAME(rename) SAME(symlink) SAME(link) SAME(readlink) SAME(fork) SAME(getpid) SAME(getppid) SAME(getuid)
SAME(geteuid) SAME(getgid) SAME(getegid) SAME(getgroups) SAME(getpgrp) SAME(getpgid) SAME(setpgid) SAME(setsid) SAME(getrusage)

#ifdef __x86_64__
#define EXPORT_STAT(name) {#name "64", shim_##name}
#else
#define EXPORT_STAT EXPORT
#endif

const struct export file_exports[] = {
  EXPORT(open), EXPORT(openat), EXPORT(fcntl), EXPORT(ioctl), EXPORT(close), EXPORT(read), EXPORT(write), EXPORT(pread),
  EXPORT(pwrite), EXPORT(lseek), EXPORT(getcwd), EXPORT_STAT(stat), EXPORT_STAT(lstat), EXPORT_STAT(fstat), EXPORT_STAT(fstatat),
  EXPORT(__getdirentries64), EXPORT(utimensat), EXPORT(unlinkat), EXPORT(mkdirat), EXPORT(readlinkat), EXPORT(symlinkat),
  EXPORT(linkat), EXPORT(renameat), EXPORT(faccessat), EXPORT(fchmodat), EXPORT(fchownat), EXPORT(getrlimit), EXPORT(setrlimit),
  EXPORT(wait4), EXPORT(execve), EXPORT(_NSGetExecutablePath), EXPORT(sysctlbyname), EXPORT(getpwuid_r), EXPORT(getpwnam_r),
  EXPORT(chdir), EXPORT(fchdir), EXPORT(chmod), EXPORT(fchmod), EXPORT(chown), EXPORT(fchown), EXPORT(lchown), EXPORT(truncate),
  EXPORT(ftruncate), EXPORT(fsync), EXPORT(flock), EXPORT(dup), EXPORT(dup2), EXPORT(pipe), EXPORT(mkdir), EXPORT(rmdir),
  EXPORT(unlink), EXPORT(mkfifo), EXPORT(umask), EXPORT(access), EXPORT(rename), EXPORT(symlink), EXPORT(link), EXPORT(readlink),
  EXPORT(fork), EXPORT(getpid), EXPORT(getppid), EXPORT(getuid), EXPORT(geteuid), EXPORT(getgid), EXPORT(getegid),
  EXPORT(getgroups), EXPORT(getpgrp), EXPORT(getpgid), EXPORT(setpgid), EXPORT(setsid), EXPORT(getrusage), EXPORT(writev),
  {"getgrgid_r", getgrgid_r}, {"getgrnam_r", getgrnam_r}, {"getgrouplist", getgrouplist},
  {"notify_is_valid_token", nothing}, {"xpc_date_create_from_current", nothing},
  {0},
};
