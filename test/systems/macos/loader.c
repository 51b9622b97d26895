// Runs a Mach-O executable on Linux, for tests: loader PROGRAM [ARGUMENT...]
//
// It maps the file at an address of the kernel's choice, follows the rebase and bind programs as dyld
// would, and binds the imports to the stand-in for libSystem in the other files of this folder.
#include "shim.h"

const char *program_path;

struct command { uint32_t kind, size; };

struct segment {
  struct command command;
  char name[16];
  uint64_t address, size, offset, file_size;
  uint32_t most, protection, sections, flags;
};

struct fixups { struct command command; uint32_t rebases, rebases_size, binds, binds_size; };
struct entry { struct command command; uint64_t offset; };

static struct segment *segments[8];
static int segment_count;
static uint64_t slide;

_Noreturn void fail(const char *what, const char *detail) {
  fprintf(stderr, "loader: %s%s\n", what, detail);
  _exit(125);
}

static uint64_t varint(const uint8_t **at) {
  uint64_t value = 0;
  for (int shift = 0;; shift += 7) {
    value |= (uint64_t)(**at & 0x7f) << shift;
    if (*(*at)++ < 0x80) return value;
  }
}

static void rebase(const uint8_t *at) {
  uint64_t address = 0;
  for (uint8_t op; (op = *at++) != 0;) {
    uint64_t count = 0, gap = 0, operand = op & 15;
    switch (op >> 4) {
      case 1: break;
      case 2: address = slide + segments[operand]->address + varint(&at); break;
      case 3: address += varint(&at); break;
      case 4: address += 8 * operand; break;
      case 5: count = operand; break;
      case 6: count = varint(&at); break;
      case 8: count = varint(&at), gap = varint(&at); break;
      default: fail("unknown rebase operation", "");
    }
    for (; count > 0; count--, address += 8 + gap) *(uint64_t *)address += slide;
  }
}

static void missing(void) { fail("the program called a function that has no stand-in; LOADER_LIST=1 lists them", ""); }

static void *find(const char *name) {
  const struct export *tables[] = {file_exports, socket_exports, thread_exports};
  for (size_t i = 0; i < COUNT(tables); i++) {
    for (const struct export *e = tables[i]; e->name; e++) {
      if (strcmp(e->name, name + 1) == 0) return e->function;
    }
  }
  if (getenv("LOADER_LIST")) fprintf(stderr, "loader: no stand-in for %s\n", name);
  return missing;
}

static void bind_imports(const uint8_t *at) {
  void **slot = NULL;
  const char *name = "";
  for (uint8_t op; (op = *at++) != 0;) {
    switch (op >> 4) {
      case 2: varint(&at); break;
      case 4: name = (const char *)at, at += strlen(name) + 1; break;
      case 5: break;
      case 7: slot = (void **)(slide + segments[op & 15]->address + varint(&at)); break;
      case 9: *slot++ = find(name); break;
      default: fail("unknown bind operation", "");
    }
  }
}

static void map_segments(const uint8_t *file) {
  struct segment *first = segments[1], *last = segments[segment_count - 1];
  void *base = mmap(NULL, last->address + last->size - first->address, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (base == MAP_FAILED) fail("cannot map ", program_path);
  slide = (uint64_t)base - first->address;
  for (int i = 1; i < segment_count; i++) {
    memcpy((void *)(slide + segments[i]->address), file + segments[i]->offset, segments[i]->file_size);
  }
}

static void protect_segments(void) {
  const uint32_t read_only_after_fixups = 0x10;
  for (int i = 1; i < segment_count; i++) {
    struct segment *s = segments[i];
    mprotect((void *)(slide + s->address), s->size, s->flags & read_only_after_fixups ? PROT_READ : s->protection);
  }
}

int main(int count, char **arguments, char **environment) {
  if (count < 2) fail("usage: loader PROGRAM [ARGUMENT...]", "");
  program_path = arguments[1];
  int fd = open(program_path, O_RDONLY);
  const uint8_t *file = mmap(NULL, lseek(fd, 0, SEEK_END), PROT_READ, MAP_PRIVATE, fd, 0);
  if (file == MAP_FAILED || *(uint32_t *)file != MACHO_MAGIC) fail("not a Mach-O file: ", program_path);
  close(fd);

  struct fixups *fixups = NULL;
  struct entry *entry = NULL;
  struct command *c = (struct command *)(file + 32);
  for (uint32_t left = ((uint32_t *)file)[4]; left > 0; left--, c = (void *)c + c->size) {
    if (c->kind == 0x19) segments[segment_count++] = (struct segment *)c;
    if (c->kind == 0x80000022) fixups = (struct fixups *)c;
    if (c->kind == 0x80000028) entry = (struct entry *)c;
  }
  map_segments(file);
  rebase(file + fixups->rebases);
  bind_imports(file + fixups->binds);
  protect_segments();
  prepare_thread();
  int (*start)(int, char **, char **) = (void *)(slide + segments[1]->address + entry->offset);
  return start(count - 1, arguments + 1, environment);
}
