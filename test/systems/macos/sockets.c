// Stand-ins for one kqueue, and for sockets.
#include "shim.h"
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/socket.h>
#include <time.h>

struct event { uint64_t subject; int16_t filter; uint16_t flags; uint32_t notes; int64_t data; void *tag; };
enum { READING = -1, WRITING = -2, USER = -10, ADD = 0x1, EDGE = 0x20, END = 0x8000, TRIGGER = 0x1000000 };

static int queue = -1, trigger = -1;
static pid_t owner; // a child does not inherit a kqueue
static void *tags[1 << 16];

static long shim_kqueue(void) {
  if (queue >= 0) fail("a second kqueue has no stand-in", "");
  owner = getpid(), trigger = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
  return narrow(queue = epoll_create1(0));
}

void forget_descriptor(int fd) {
  if (owner == getpid()) epoll_ctl(queue, EPOLL_CTL_DEL, fd, NULL);
}

static int change(const struct event *e) {
  if (e->filter == USER && e->notes == TRIGGER) return eventfd_write(trigger, 1);
  if (e->flags != (ADD | EDGE)) fail("this change of a kqueue has no stand-in", "");
  int fd = e->filter == USER ? trigger : (int)e->subject;
  struct epoll_event wanted = {e->filter == USER ? EPOLLIN : EPOLLIN | EPOLLOUT | EPOLLRDHUP | EPOLLET, {.fd = fd}};
  tags[fd] = e->tag;
  return epoll_ctl(queue, EPOLL_CTL_ADD, fd, &wanted) == 0 || errno == EEXIST ? 0 : -1;
}

static long shim_kevent(int fd, struct event *changes, int count, struct event *out, int room, struct timespec *timeout) {
  for (int i = 0; i < count; i++) {
    if (change(&changes[i]) != 0) return narrow(-1);
  }
  if (room == 0) return 0;
  struct epoll_event events[room / 2];
  int milliseconds = timeout ? timeout->tv_sec * 1000 + (timeout->tv_nsec + 999999) / 1000000 : -1;
  int found = epoll_wait(fd, events, room / 2, milliseconds), n = 0;
  for (int i = 0; i < found; i++) {
    int subject = events[i].data.fd, happened = events[i].events, ended = happened & (EPOLLHUP | EPOLLERR);
    eventfd_t value;
    if (subject == trigger) {
      if (eventfd_read(trigger, &value) == 0) out[n++] = (struct event){.filter = USER};
      continue;
    }
    if (ended || happened & (EPOLLIN | EPOLLRDHUP)) out[n++] = (struct event){subject, READING, ended ? END : 0, .tag = tags[subject]};
    if (happened & EPOLLOUT) out[n++] = (struct event){subject, WRITING, .tag = tags[subject]};
  }
  return narrow(found < 0 ? -1 : n);
}

static const struct pair families[] = {{30, AF_INET6}};

// An address starts with a length and a family of one byte each, where Linux has a family of two.
static struct sockaddr *linux_address(const uint8_t *given, socklen_t size, struct sockaddr_storage *copy) {
  if (!given) return NULL;
  if (given[0] != size) fail("an address has the wrong length in it", "");
  memcpy(copy, given, size);
  copy->ss_family = LINUX_NUMBER(given[1], families);
  return (struct sockaddr *)copy;
}

static long with_address(long outcome, uint8_t *address, socklen_t *size) {
  if (outcome >= 0 && address && *size >= 2) address[1] = DARWIN_NUMBER(address[0], families), address[0] = *size;
  return result(outcome);
}

#define ADDRESS(given, size) linux_address(given, size, &(struct sockaddr_storage){0})

static long shim_socket(int family, int type, int protocol) { return narrow(socket(LINUX_NUMBER(family, families), type, protocol)); }
static long shim_bind(int fd, void *address, socklen_t size) { return narrow(bind(fd, ADDRESS(address, size), size)); }
static long shim_connect(int fd, void *address, socklen_t size) { return narrow(connect(fd, ADDRESS(address, size), size)); }
static long shim_accept(int fd, void *address, socklen_t *size) { return with_address(accept(fd, address, size), address, size); }
static long shim_getsockname(int fd, void *address, socklen_t *size) { return with_address(getsockname(fd, address, size), address, size); }
static long shim_getpeername(int fd, void *address, socklen_t *size) { return with_address(getpeername(fd, address, size), address, size); }

static long shim_sendto(int fd, void *p, size_t n, int flags, void *address, socklen_t size) {
  return result(sendto(fd, p, n, flags, ADDRESS(address, size), size));
}

static long shim_recvfrom(int fd, void *p, size_t n, int flags, void *address, socklen_t *size) {
  return with_address(recvfrom(fd, p, n, flags, address, size), address, size);
}

// An option is its level times 2^16, plus its name.
#define OPTION(level, name) ((int)((unsigned)(level) << 16 | (name)))
#define SOCKET_OPTION(darwin, name) {OPTION(0xffff, darwin), OPTION(SOL_SOCKET, name)}
#define TCP_OPTION(darwin, name) {OPTION(IPPROTO_TCP, darwin), OPTION(IPPROTO_TCP, name)}

static const struct pair options[] = {
  SOCKET_OPTION(0x4, SO_REUSEADDR), SOCKET_OPTION(0x8, SO_KEEPALIVE), SOCKET_OPTION(0x20, SO_BROADCAST), SOCKET_OPTION(0x80, SO_LINGER),
  SOCKET_OPTION(0x200, SO_REUSEPORT), SOCKET_OPTION(0x1001, SO_SNDBUF), SOCKET_OPTION(0x1002, SO_RCVBUF), SOCKET_OPTION(0x1007, SO_ERROR),
  SOCKET_OPTION(0x1008, SO_TYPE), TCP_OPTION(0x10, TCP_KEEPIDLE), TCP_OPTION(0x101, TCP_KEEPINTVL), TCP_OPTION(0x102, TCP_KEEPCNT),
  {OPTION(IPPROTO_IPV6, 27), OPTION(IPPROTO_IPV6, IPV6_V6ONLY)},
};

static long shim_setsockopt(int fd, int level, int name, void *value, socklen_t size) {
  int option = LINUX_NUMBER(OPTION(level, name), options);
  return narrow(setsockopt(fd, option >> 16, option & 0xffff, value, size));
}

static long shim_getsockopt(int fd, int level, int name, int *value, socklen_t *size) {
  int option = LINUX_NUMBER(OPTION(level, name), options);
  int outcome = getsockopt(fd, option >> 16, option & 0xffff, value, size);
  if (outcome == 0 && option == OPTION(SOL_SOCKET, SO_ERROR)) *value = darwin_error(*value);
  return narrow(outcome);
}

SAME(listen) SAME(shutdown) SAME(socketpair)

const struct export socket_exports[] = {
  EXPORT(kqueue), EXPORT(kevent), EXPORT(socket), EXPORT(socketpair), EXPORT(bind), EXPORT(connect), EXPORT(listen), EXPORT(accept),
  EXPORT(shutdown), EXPORT(getsockname), EXPORT(getpeername), EXPORT(sendto), EXPORT(recvfrom), EXPORT(setsockopt), EXPORT(getsockopt),
  {0},
};
