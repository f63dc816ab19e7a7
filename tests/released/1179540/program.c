/* Uses each name of the C interface. */
#include <gbmod/gbmod.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int failures = 0;

static void expect(int holds, int line) {
    if (!holds) {
        fprintf(stderr, "line %d fails\n", line);
        ++failures;
    }
}
#define EXPECT(condition) expect((condition) != 0, __LINE__)
#define WORDS(...) ((const char* const[]){__VA_ARGS__, NULL})

/* Callers in other languages copy these numbers, and the order of the fields. */
static void layout(void) {
    const gbmod_code codes[] = {GBMOD_OK,    GBMOD_NO,      GBMOD_BAD_INPUT,
                                GBMOD_LIMIT, GBMOD_FAILURE, GBMOD_CANCELLED};
    const unsigned numbers[] = {0, 1, 2, 3, 4, 130};
    const size_t places[] = {
        offsetof(gbmod_system, variables),   offsetof(gbmod_system, characteristic),
        offsetof(gbmod_system, polynomials), offsetof(gbmod_system, lengths),
        offsetof(gbmod_system, exponents),   offsetof(gbmod_system, rationals),
        offsetof(gbmod_system, residues)};
    for (size_t i = 0; i < 6; ++i) {
        EXPECT(codes[i] == numbers[i] && places[i] < places[i + 1]);
    }
    EXPECT(strchr(gbmod_version(), '.'));
}

static void arrays(gbmod_context* context) {
    /* x^2 + y^2 - 5 and x*y - 2 give y^4 - 5*y^2 + 4 and 2*x + y^3 - 5*y. */
    const size_t lengths[] = {3, 2};
    const uint32_t exponents[] = {2, 0, 0, 2, 0, 0, 1, 1, 0, 0};
    const long given[] = {1, 1, -5, 1, -2};
    const uint32_t wanted_exponents[] = {0, 4, 0, 2, 0, 0, 1, 0, 0, 3, 0, 1};
    const long wanted[] = {1, -5, 4, 2, 1, -5};
    mpq_t rationals[5];
    for (int i = 0; i < 5; ++i) {
        mpq_init(rationals[i]);
        mpq_set_si(rationals[i], given[i], 1);
    }
    const gbmod_system input = {2, 0, 2, lengths, exponents, rationals[0], NULL};
    gbmod_system basis;
    EXPECT(gbmod_basis(context, &input, NULL, &basis) == GBMOD_OK && basis.polynomials == 3);
    EXPECT(!strcmp(gbmod_status(context), "checked") || !strcmp(gbmod_status(context), "proved"));
    EXPECT(gbmod_basis(context, &basis, WORDS("--order=lex", "--prove"), &basis) == GBMOD_OK);
    EXPECT(!strcmp(gbmod_status(context), "proved"));
    EXPECT(basis.variables == 2 && basis.characteristic == 0 && basis.polynomials == 2);
    EXPECT(basis.lengths[0] == 3 && basis.lengths[1] == 3);
    EXPECT(!memcmp(basis.exponents, wanted_exponents, sizeof wanted_exponents));
    for (int i = 0; i < 6; ++i) {
        EXPECT(mpq_cmp_si(basis.rationals + i, wanted[i], 1) == 0);
    }
    EXPECT(gbmod_basis(context, &input, WORDS("--order", "lex", "--monic"), &basis) == GBMOD_OK);
    EXPECT(mpq_cmp_si(basis.rationals + 5, -5, 2) == 0);
    for (int i = 0; i < 5; ++i) {
        mpq_clear(rationals[i]);
    }

    const uint64_t residues[] = {1, 1, 2, 1, 5};
    const uint64_t wanted_residues[] = {1, 2, 4, 1, 4, 1};
    gbmod_system modular = {2, 7, 2, lengths, exponents, NULL, residues};
    EXPECT(gbmod_basis(context, &modular, WORDS("--order=lex"), &basis) == GBMOD_OK);
    EXPECT(basis.characteristic == 7);
    EXPECT(!memcmp(basis.residues, wanted_residues, sizeof wanted_residues));
    modular.characteristic = 8;
    EXPECT(gbmod_basis(context, &modular, NULL, &basis) == GBMOD_BAD_INPUT);
}

static void commands(gbmod_context* context) {
    const char* const circle = "x^2 + y^2 = 5, x*y = 2";
    const char* result = NULL;
    EXPECT(gbmod_run(context, WORDS("solve"), circle, NULL, &result) == GBMOD_OK);
    EXPECT(strstr(result, "\"solutions\": 4"));
    EXPECT(!*gbmod_message(context) && !*gbmod_notes(context) && !*gbmod_status(context));
    EXPECT(gbmod_run(context, WORDS("member", "x - y"), circle, NULL, &result) == GBMOD_NO);
    EXPECT(strstr(result, "\"member\": false"));
    EXPECT(gbmod_run(context, WORDS("intersect", "--format=text"), "x", "y", &result) == GBMOD_OK);
    EXPECT(gbmod_run(context, WORDS("verify"), "x*y", result, &result) == GBMOD_OK);
    EXPECT(gbmod_run(context, WORDS("basis"), "x*y - xy", NULL, &result) == GBMOD_OK);
    EXPECT(strstr(gbmod_notes(context), "xy"));
    EXPECT(gbmod_run(context, WORDS("basis"), "x +", NULL, &result) == GBMOD_BAD_INPUT);
    EXPECT(result == NULL && strstr(gbmod_message(context), ":1:"));
    EXPECT(gbmod_run(context, WORDS("basis", "--checkpoint=/dev/null/file"), "x", NULL, &result) ==
           GBMOD_FAILURE);

    EXPECT(gbmod_run(context, WORDS("generate", "cyclic", "11", "--format=text"), NULL, NULL,
                     &result) == GBMOD_OK);
    char* const hard = strcpy(malloc(strlen(result) + 1), result);
    EXPECT(gbmod_run(context, WORDS("basis", "--timeout=0.05"), hard, NULL, &result) ==
           GBMOD_LIMIT);
    EXPECT(gbmod_run(context, WORDS("basis", "--max-memory=1K"), hard, NULL, &result) ==
           GBMOD_LIMIT);
    free(hard);
    gbmod_cancel(context);
    EXPECT(gbmod_run(context, WORDS("basis"), "x", NULL, &result) == GBMOD_CANCELLED);
}

int main(void) {
    gbmod_context* const context = gbmod_new();
    layout();
    arrays(context);
    commands(context);
    gbmod_free(context);
    gbmod_free(NULL);
    return failures;
}
