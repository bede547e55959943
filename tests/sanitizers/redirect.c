/* A hook in the dynamic loader: see rtld-audit(7). Where a process asks for a library of the build folder,
 * $HUTUGO_PLAIN, it gets the instrumented one of the same name from $HUTUGO_INSTRUMENTED. A process that asks
 * for the system's libavcodec still gets that. Each replacement is logged to the file $HUTUGO_REPLACED. */

#include <errno.h>
#include <limits.h>
#include <link.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_under(const char* folder, const char* path) {
  char real[PATH_MAX];
  const size_t length = strlen(folder);
  return realpath(path, real) != NULL && strncmp(real, folder, length) == 0 && real[length] == '/';
}

/* `name` is a path, or else is sought in LD_LIBRARY_PATH, as Meson and our launchers arrange. */
static bool leads_under(const char* folder, const char* name) {
  if (strchr(name, '/') != NULL) return is_under(folder, name);
  for (const char* rest = getenv("LD_LIBRARY_PATH"); rest != NULL && *rest != '\0';) {
    const size_t length = strcspn(rest, ":");
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%.*s/%s", (int)length, rest, name);
    if (access(path, F_OK) == 0) return is_under(folder, path);
    rest += length + (rest[length] == ':');
  }
  return false;
}

unsigned la_version(unsigned version) { return version; }

/* NOLINTNEXTLINE(readability-non-const-parameter,readability-inconsistent-declaration-parameter-name) */
char* la_objsearch(const char* name, uintptr_t* cookie, unsigned flag) {
  (void)cookie;
  /* The loader holds its lock, and copies the result. */
  static char replacement[PATH_MAX];
  const char* plain = getenv("HUTUGO_PLAIN");
  const char* instrumented = getenv("HUTUGO_INSTRUMENTED");
  const char* log_path = getenv("HUTUGO_REPLACED");
  if (flag != LA_SER_ORIG || plain == NULL || instrumented == NULL || log_path == NULL) return (char*)name;

  const char* slash = strrchr(name, '/');
  const char* file = slash != NULL ? slash + 1 : name;
  (void)snprintf(replacement, sizeof replacement, "%s/%s", instrumented, file);
  if (access(replacement, F_OK) != 0 || !leads_under(plain, name) || leads_under(instrumented, name))
    return (char*)name;

  FILE* log = fopen(log_path, "ae");
  if (log != NULL) {
    (void)fprintf(log, "%s loaded the instrumented %s\n", program_invocation_short_name, file);
    (void)fclose(log);
  }
  return replacement;
}
