/* A host exits while a call of another thread, cancelled or not, is still running. */
#define _GNU_SOURCE

#include <gbmod/gbmod.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static const char* const systems[] = {
    "(w + x + y + z + 1)^120",
    "(w - 1)*(w^2 - 3), x^2 - 3^40*y*z + w, y^2 + x*z - 5^30*w, z^2 - x + 7*y",
    "algebraic: i^2 + 1\nparameters: a\nx^2 - i*a*y, y^2 - x - sqrt(2)",
    "ring r = 0,(x,y),lp; ideal I = x3 - 2y, xy2 - 7x + 1; std(I);"};
static const char* text;

static void* compute(void* context) {
    const char* const words[] = {"solve", NULL};
    while (gbmod_run(context, words, text, NULL, NULL) == GBMOD_OK) {
    }
    return NULL;
}

/* Streams are flushed after every destructor has run. A slow one lets the thread go on past that.
 */
static ssize_t linger(void* cookie, const char* bytes, size_t count) {
    (void)cookie;
    (void)bytes;
    usleep(100000);
    return (ssize_t)count;
}

static void host(int cancels) {
    gbmod_context* const context = gbmod_new();
    const cookie_io_functions_t slow = {.write = linger};
    pthread_t thread;
    alarm(60);
    fputc('.', fopencookie(NULL, "w", slow));
    pthread_create(&thread, NULL, compute, context);
    pthread_detach(thread);
    usleep(100000);
    if (cancels) {
        gbmod_cancel(context);
    }
    exit(7);
}

int main(void) {
    int failures = 0;
    for (int round = 0; round < 8; ++round) {
        int status = 0;
        text = systems[round / 2];
        if (fork() == 0) {
            host(round % 2);
        }
        wait(&status);
        if (!WIFEXITED(status) || WEXITSTATUS(status) != 7) {
            fprintf(stderr, "round %d ends with the status %d\n", round, status);
            ++failures;
        }
    }
    return failures;
}
