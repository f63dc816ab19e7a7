/* The C interface, from C99. */
#define _POSIX_C_SOURCE 200809L

#include <gbmod/gbmod.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static int failures = 0;

static void check(int holds, int line) {
    if (!holds) {
        fprintf(stderr, "line %d fails\n", line);
        ++failures;
    }
}
#define CHECK(condition) check((condition) != 0, __LINE__)
#define WORDS(...) ((const char* const[]){__VA_ARGS__, NULL})

/* x^2 + y^2 - 2 and x*y/2 - 1/4. */
static const size_t lengths[] = {3, 2};
static const uint32_t exponents[] = {2, 0, 0, 2, 0, 0, 1, 1, 0, 0};
static const long numerators[] = {1, 1, -2, 1, -1};
static const unsigned long denominators[] = {1, 1, 1, 2, 4};

static void test_arrays(gbmod_context* context) {
    /* 4*y^4 - 8*y^2 + 1 and x + 2*y^3 - 4*y. */
    const uint32_t wanted_exponents[] = {0, 4, 0, 2, 0, 0, 1, 0, 0, 3, 0, 1};
    const long wanted[] = {4, -8, 1, 1, 2, -4};
    mpq_t rationals[5];
    for (int i = 0; i < 5; ++i) {
        mpq_init(rationals[i]);
        mpq_set_si(rationals[i], numerators[i], denominators[i]);
    }
    gbmod_system input = {2, 0, 2, lengths, exponents, rationals[0], NULL};
    gbmod_system basis;
    CHECK(gbmod_basis(context, &input, NULL, &basis) == GBMOD_OK && basis.polynomials == 3);
    CHECK(strcmp(gbmod_status(context), "checked") == 0);
    CHECK(gbmod_basis(context, &basis, WORDS("--order=lex", "--prove"), &basis) == GBMOD_OK);
    CHECK(strcmp(gbmod_status(context), "proved") == 0);
    CHECK(basis.polynomials == 2 && basis.lengths[0] == 3 && basis.lengths[1] == 3);
    CHECK(memcmp(basis.exponents, wanted_exponents, sizeof wanted_exponents) == 0);
    for (int i = 0; i < 6; ++i) {
        CHECK(mpq_cmp_si(basis.rationals + i, wanted[i], 1) == 0);
    }
    CHECK(gbmod_basis(context, &input, WORDS("--order", "lex", "--monic"), &basis) == GBMOD_OK);
    CHECK(mpq_cmp_si(basis.rationals + 2, 1, 4) == 0);

    CHECK(gbmod_basis(context, &input, WORDS("--reorder"), &basis) == GBMOD_BAD_INPUT);
    CHECK(basis.polynomials == 0 && strstr(gbmod_message(context), "--reorder"));
    mpz_set_ui(mpq_denref(rationals[0]), 0);
    CHECK(gbmod_basis(context, &input, NULL, &basis) == GBMOD_BAD_INPUT);
    for (int i = 0; i < 5; ++i) {
        mpq_clear(rationals[i]);
    }

    const uint64_t residues[] = {1, 1, 5, 4, 5};
    const uint64_t wanted_residues[] = {1, 5, 2, 1, 2, 3};
    input.characteristic = 7;
    CHECK(gbmod_basis(context, &input, NULL, &basis) == GBMOD_BAD_INPUT);
    input.residues = residues;
    CHECK(gbmod_basis(context, &input, WORDS("--order=lex"), &basis) == GBMOD_OK);
    CHECK(memcmp(basis.residues, wanted_residues, sizeof wanted_residues) == 0);
    input.characteristic = 8;
    CHECK(gbmod_basis(context, &input, NULL, &basis) == GBMOD_BAD_INPUT);
    CHECK(gbmod_basis(context, NULL, NULL, &basis) == GBMOD_BAD_INPUT);
}

static void test_commands(gbmod_context* context) {
    const char* const circle = "x^2 + y^2 = 2, x*y = 1";
    const char* json = NULL;
    CHECK(gbmod_run(context, WORDS("solve"), circle, NULL, &json) == GBMOD_OK);
    CHECK(strstr(json, "\"solutions\": 2"));
    CHECK(gbmod_run(context, WORDS("member", "-x + y"), circle, NULL, &json) == GBMOD_NO);
    CHECK(strstr(json, "\"member\": false"));
    CHECK(gbmod_run(context, WORDS("intersect", "--format=text"), "x", "y", &json) == GBMOD_OK);
    CHECK(gbmod_run(context, WORDS("verify"), "x*y", json, &json) == GBMOD_OK);
    CHECK(gbmod_run(context, WORDS("generate", "eco", "3"), NULL, NULL, &json) == GBMOD_OK);
    CHECK(gbmod_run(context, WORDS("basis"), "x*y - xy", NULL, &json) == GBMOD_OK);
    CHECK(strstr(gbmod_notes(context), "xy"));

    CHECK(gbmod_run(context, WORDS("basis"), "x +", NULL, &json) == GBMOD_BAD_INPUT);
    CHECK(json == NULL && strstr(gbmod_message(context), "<text>:1:"));
    CHECK(gbmod_run(context, WORDS("basis", "--fast"), "x", NULL, &json) == GBMOD_BAD_INPUT);
    CHECK(gbmod_run(context, WORDS("basis", "-o", "out"), "x", NULL, &json) == GBMOD_BAD_INPUT);
    CHECK(gbmod_run(context, WORDS("basis", "a.ideal"), NULL, NULL, &json) == GBMOD_BAD_INPUT);
    CHECK(gbmod_run(context, WORDS("verify"), "x", NULL, &json) == GBMOD_BAD_INPUT);
    CHECK(gbmod_run(context, NULL, NULL, NULL, NULL) == GBMOD_BAD_INPUT);
    CHECK(gbmod_run(NULL, WORDS("basis"), "x", NULL, &json) == GBMOD_BAD_INPUT);
}

static void* cancel_soon(void* context) {
    const struct timespec pause = {0, 100000000};
    nanosleep(&pause, NULL);
    gbmod_cancel(context);
    return NULL;
}

static void test_stopping(gbmod_context* context) {
    const char* result = NULL;
    CHECK(gbmod_run(context, WORDS("generate", "cyclic", "10", "--format=text"), NULL, NULL,
                    &result) == GBMOD_OK);
    char* const hard = strdup(result);
    CHECK(gbmod_run(context, WORDS("basis", "--timeout=0.05"), hard, NULL, &result) == GBMOD_LIMIT);
    CHECK(gbmod_run(context, WORDS("basis"), "x", NULL, &result) == GBMOD_OK);

    pthread_t other;
    pthread_create(&other, NULL, cancel_soon, context);
    CHECK(gbmod_run(context, WORDS("basis"), hard, NULL, &result) == GBMOD_CANCELLED);
    pthread_join(other, NULL);
    CHECK(gbmod_run(context, WORDS("basis"), "x", NULL, &result) == GBMOD_CANCELLED);
    free(hard);
}

int main(void) {
    gbmod_context* const context = gbmod_new();
    CHECK(strchr(gbmod_version(), '.'));
    test_arrays(context);
    test_commands(context);
    test_stopping(context);
    gbmod_free(context);
    return failures != 0;
}
