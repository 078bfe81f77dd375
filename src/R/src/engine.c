/*
 * The engine's process. Each R process starts its own on first use.
 *
 * This is not left to the processx package, which cannot read bytes from a pipe, and whose handler of SIGCHLD hides the
 * end of parallel's forked children.
 */
#include "arselect.h"

#include <R_ext/Rdynload.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { INPUT, OUTPUT, ERRORS, PIPES };

/* While it waits, R looks for an interrupt this often. */
enum { PATIENCE_MS = 100 };

static struct {
    pid_t id;
    pid_t owner; /* The process that started it. A forked child sees its parent's engine here. */
    int pipes[PIPES];
    int is_busy; /* Whether a request has been begun whose reply has not been read. */
    size_t pending;
    unsigned char buffer[1 << 16];
} engine;

static void let_go(void) {
    for (int i = 0; i < PIPES; i++)
        close(engine.pipes[i]);
    engine.id = 0;
    engine.is_busy = 0;
}

/* Ends the engine, if it has not ended, and returns its status. */
static int reap(void) {
    int status = 0;
    kill(engine.id, SIGKILL);
    while (waitpid(engine.id, &status, 0) < 0 && errno == EINTR)
        continue;
    return status;
}

static SEXP stop(void) {
    if (engine.id != 0 && engine.owner == getpid())
        reap();
    if (engine.id != 0)
        let_go();
    return R_NilValue;
}

static void fail_as_ended(void) {
    int status = reap();
    char said[300] = "";
    if (read(engine.pipes[ERRORS], said, sizeof said - 1) > 0)
        said[strcspn(said, "\n")] = 0;
    let_go();
    Rf_errorcall(R_NilValue,
                 "ArSelect's engine ended during the call (%s %d%s%s). If it ran out of memory, use less data at once. "
                 "The next call starts a new engine.",
                 WIFSIGNALED(status) ? "signal" : "exit code",
                 WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status), said[0] ? ": " : "", said);
}

/* The engine must not keep R's other connections open, or whoever reads from one would never see its end. */
static void close_others(posix_spawn_file_actions_t *actions) {
    DIR *open = opendir("/dev/fd");
    if (open == NULL)
        return;
    for (struct dirent *entry; (entry = readdir(open)) != NULL;) {
        int file = atoi(entry->d_name);
        if (file >= PIPES && file != dirfd(open))
            posix_spawn_file_actions_addclose(actions, file);
    }
    closedir(open);
}

/* Returns 0 or an error number. In a group of its own, the engine does not get the Ctrl-C of an idle prompt. */
static int spawn(const char *path, const int theirs[PIPES]) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    for (int i = 0; i < PIPES; i++)
        posix_spawn_file_actions_adddup2(&actions, theirs[i], i);
    close_others(&actions);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    char *arguments[] = {(char *)path, "serve", "r", NULL};
    int error = posix_spawn(&engine.id, path, &actions, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static void start(const char *path) {
    int theirs[PIPES];
    int error = 0;
    for (int i = 0; i < PIPES; i++) {
        int ends[2] = {-1, -1};
        error = pipe(ends) == 0 ? error : errno;
        engine.pipes[i] = ends[i == INPUT];
        theirs[i] = ends[i != INPUT];
        fcntl(engine.pipes[i], F_SETFD, FD_CLOEXEC);
        fcntl(engine.pipes[i], F_SETFL, O_NONBLOCK);
    }
    error = error != 0 ? error : spawn(path, theirs);
    for (int i = 0; i < PIPES; i++)
        close(theirs[i]);
    engine.owner = getpid();
    if (error == 0)
        return;
    let_go();
    Rf_errorcall(R_NilValue, "ArSelect's engine '%s' could not be started: %s. Install the package again.", path,
                 strerror(error));
}

/* R makes an error of SIGPIPE, which would not say what has happened. */
static ssize_t write_quietly(const void *bytes, size_t count) {
    struct sigaction ignore = {.sa_handler = SIG_IGN}, usual;
    sigaction(SIGPIPE, &ignore, &usual);
    ssize_t done = write(engine.pipes[INPUT], bytes, count);
    int error = errno;
    sigaction(SIGPIPE, &usual, NULL);
    errno = error;
    return done;
}

/* Writes to the engine's input or reads from its output, until all the bytes have passed. */
static void transfer(int pipe, unsigned char *bytes, size_t count) {
    while (count > 0) {
        ssize_t done = pipe == INPUT ? write_quietly(bytes, count) : read(engine.pipes[pipe], bytes, count);
        if (done > 0) {
            bytes += done;
            count -= (size_t)done;
            continue;
        }
        if (done == 0 || (errno != EAGAIN && errno != EINTR))
            fail_as_ended();
        struct pollfd wanted = {.fd = engine.pipes[pipe], .events = pipe == INPUT ? POLLOUT : POLLIN};
        if (poll(&wanted, 1, PATIENCE_MS) <= 0)
            R_CheckUserInterrupt();
    }
}

static void flush(void) {
    transfer(INPUT, engine.buffer, engine.pending);
    engine.pending = 0;
}

static void put(const void *bytes, size_t count) {
    if (engine.pending + count > sizeof engine.buffer)
        flush();
    if (count > sizeof engine.buffer) {
        transfer(INPUT, (unsigned char *)bytes, count);
    } else if (count > 0) {
        memcpy(engine.buffer + engine.pending, bytes, count);
        engine.pending += count;
    }
}

static SEXP exchange(void *request) {
    engine.is_busy = 1;
    engine.pending = 0;
    wire_write((SEXP)request, put);
    flush();
    int64_t length;
    transfer(OUTPUT, (unsigned char *)&length, sizeof length);
    SEXP content = PROTECT(Rf_allocVector(RAWSXP, (R_xlen_t)length));
    transfer(OUTPUT, RAW(content), (size_t)length);
    engine.is_busy = 0;
    const unsigned char *at = RAW(content);
    SEXP reply = wire_read(&at);
    UNPROTECT(1);
    return reply;
}

/* After an interrupt or an error, ending the engine stops any work at once, and leaves no half-read reply. */
static void stop_if_busy(void *unused) {
    (void)unused;
    if (engine.is_busy)
        stop();
}

static SEXP ask(SEXP path, SEXP request) {
    if (engine.id != 0 && (engine.owner != getpid() || waitpid(engine.id, NULL, WNOHANG) != 0))
        let_go();
    if (engine.is_busy)
        Rf_errorcall(R_NilValue, "ArSelect was called from within one of its own calls. Wait for that one to end.");
    if (engine.id == 0)
        start(Rf_translateChar(STRING_ELT(path, 0)));
    return R_ExecWithCleanup(exchange, request, stop_if_busy, NULL);
}

static SEXP process_id(void) { return Rf_ScalarInteger(engine.owner == getpid() ? engine.id : 0); }

void R_init_arselect(DllInfo *library) {
    static const R_CallMethodDef methods[] = {{"ask", (DL_FUNC)(void (*)(void))ask, 2},
                                              {"stop", (DL_FUNC)(void (*)(void))stop, 0},
                                              {"process_id", (DL_FUNC)(void (*)(void))process_id, 0},
                                              {NULL, NULL, 0}};
    R_registerRoutines(library, NULL, methods, NULL, NULL);
    R_useDynamicSymbols(library, FALSE);
}
