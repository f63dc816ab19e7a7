/* gbmod from C99, and from any language that can call it. Link with -lgbmod. */
#ifndef GBMOD_GBMOD_H
#define GBMOD_GBMOD_H

/* NOLINTBEGIN: the linter's advice is for C++. */

#include <gmp.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The program's exit codes. With any but the first two, gbmod_message says why. */
typedef enum gbmod_code {
    GBMOD_OK = 0,
    GBMOD_NO = 1, /* There is a result, and the answer in it is no. */
    GBMOD_BAD_INPUT = 2,
    GBMOD_LIMIT = 3,   /* The caller's own limit: --timeout or --max-memory */
    GBMOD_FAILURE = 4, /* Any other, such as memory that the system refuses, or an internal error */
    GBMOD_CANCELLED = 130
} gbmod_code;

/* It serves one call at a time, and owns what that returns until the next one begins. Different
   contexts can serve different threads at once. */
typedef struct gbmod_context gbmod_context;

/* Polynomials, with their terms end to end. */
typedef struct gbmod_system {
    size_t variables;
    uint64_t characteristic; /* 0, or a prime */
    size_t polynomials;
    const size_t* lengths;     /* For each polynomial, its number of terms */
    const uint32_t* exponents; /* For each term, one for each variable; the first is the largest */
    mpq_srcptr rationals;      /* An array with one for each term, in characteristic 0 */
    const uint64_t* residues;  /* The same otherwise */
} gbmod_system;

/* The release, as MAJOR.MINOR.PATCH. */
const char* gbmod_version(void);

/* A new context, or NULL if there is no memory. */
gbmod_context* gbmod_new(void);
/* Ends a context. No call may be running. It takes NULL. */
void gbmod_free(gbmod_context* context);

/* Runs a command of the program. `words` is its command line without the files, and ends in NULL:
   {"member", "x^2 - 1", "--prove", NULL}. `text` stands for FILE, and `other` for the second file
   of verify and intersect; each is NULL where there is none. The result is JSON unless --format
   says otherwise, and NULL on an error. */
gbmod_code gbmod_run(gbmod_context* context, const char* const* words, const char* text,
                     const char* other, const char** result);

/* The reduced basis, ascending, with its terms descending. It is primitive over Z unless --monic is
   given, and monic modulo p. `options` is NULL, or those of the command basis:
   {"--order=lex", "--prove", NULL}. `input` can be the result of the call before. */
gbmod_code gbmod_basis(gbmod_context* context, const gbmod_system* input,
                       const char* const* options, gbmod_system* result);

/* From any thread. The running call and all later ones on this context give GBMOD_CANCELLED. */
void gbmod_cancel(gbmod_context* context);

/* The cause of the latest call's error. It can be empty. */
const char* gbmod_message(const gbmod_context* context);
/* The latest call's notes, one a line. It can be empty. */
const char* gbmod_notes(const gbmod_context* context);
/* After gbmod_basis, "checked" or "proved". Otherwise empty. */
const char* gbmod_status(const gbmod_context* context);

#ifdef __cplusplus
}
#endif

/* NOLINTEND */

#endif
