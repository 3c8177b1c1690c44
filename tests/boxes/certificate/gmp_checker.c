/* The test of docs/internals/certificate.md, on GMP's integers. */
#include "gmp_checker.h"

#include <float.h>
#include <gmp.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

/* The ends of a cell are multiples of 2^-UNIT_BITS. The root's are 27 * 2^MOST_HALVINGS of them. */
enum { UNIT_BITS = 62, MOST_HALVINGS = 56, LONGEST_WORD = 127 };

/* The Rodrigues vector r / one, whose squares are taken to be squares / one^2. */
typedef struct rotation {
    mpz_t one, r[3], squares[3];
} rotation;

typedef struct checker {
    const char *text;
    char word[LONGEST_WORD + 1];
    const cloud *points;
    int exponent; /* every coordinate is a multiple of 2^exponent */
    unsigned degree;
    verdict found;

    struct {
        rotation base, at;
        mpz_t ends[3][2], chords[3][3], totals[3], sum[3], widths[3];
        mpz_t base_norm, needed, value, weight, a, b;
    } n; /* nothing but integers */
} checker;

static bool require(checker *c, bool condition, const char *fault)
{
    if (!condition && c->found.fault == NULL) {
        c->found.fault = fault;
    }
    return c->found.fault == NULL;
}

static const char *read_word(checker *c)
{
    c->text += strspn(c->text, " \t\r\n");
    const size_t length = strcspn(c->text, " \t\r\n");
    const size_t kept = require(c, length <= LONGEST_WORD, "a word is too long") ? length : 0;
    memcpy(c->word, c->text, kept);
    c->word[kept] = '\0';
    c->text += length;
    return c->word;
}

static bool read_integer(checker *c, mpz_t out)
{
    return require(c, mpz_set_str(out, read_word(c), 10) == 0, "an integer is missing");
}

static size_t read_below(checker *c, size_t limit)
{
    const bool fits = read_integer(c, c->n.a) && mpz_sgn(c->n.a) >= 0 &&
                      mpz_cmp_ui(c->n.a, (unsigned long)limit) < 0;
    return require(c, fits, "an index or a count is out of range") ? mpz_get_ui(c->n.a) : 0;
}

/* Sets `out` to the double's digits, and returns the power of two that they count. */
static int split_double(double x, mpz_t out)
{
    int exponent = 0;
    mpz_set_d(out, ldexp(frexp(x, &exponent), DBL_MANT_DIG));
    return exponent - DBL_MANT_DIG;
}

/* Adds the weight times a point to the sum. */
static void add_point(checker *c, size_t index)
{
    for (size_t k = 0; k < c->points->dimension; ++k) {
        const double x = c->points->data[index * c->points->dimension + k];
        if (require(c, isfinite(x), "a point is not finite") && x != 0) {
            const int shift = split_double(x, c->n.a) - c->exponent;
            mpz_mul_2exp(c->n.a, c->n.a, (mp_bitcnt_t)shift);
            mpz_addmul(c->n.sum[k], c->n.a, c->n.weight);
        }
    }
}

/* out = d . Q_i */
static void part_along(checker *c, mpz_t out, mpz_t *d, const rotation *at, int i)
{
    const int j = (i + 1) % 3;
    const int l = (i + 2) % 3;
    mpz_mul(c->n.a, at->r[i], at->r[j]);
    mpz_addmul(c->n.a, at->r[l], at->one);
    mpz_mul(out, c->n.a, d[j]);
    mpz_mul(c->n.a, at->r[i], at->r[l]);
    mpz_submul(c->n.a, at->r[j], at->one);
    mpz_addmul(out, c->n.a, d[l]);
    mpz_mul_2exp(out, out, 1);
    mpz_sub(c->n.a, at->squares[i], at->squares[j]);
    mpz_sub(c->n.a, c->n.a, at->squares[l]);
    mpz_addmul(c->n.a, at->one, at->one);
    mpz_addmul(out, c->n.a, d[i]);
}

static void norm_of(mpz_t out, const rotation *at)
{
    mpz_mul(out, at->one, at->one);
    for (int k = 0; k < 3; ++k) {
        mpz_add(out, out, at->squares[k]);
    }
}

static void read_chord(checker *c, int axis)
{
    mpz_set_ui(c->n.totals[axis], 0);
    for (int k = 0; k < 3; ++k) {
        mpz_set_ui(c->n.sum[k], 0);
    }
    for (size_t left = read_below(c, INT_MAX); left > 0 && read_integer(c, c->n.weight); --left) {
        require(c, mpz_sgn(c->n.weight) >= 0, "a weight is negative");
        mpz_add(c->n.totals[axis], c->n.totals[axis], c->n.weight);
        add_point(c, read_below(c, c->points->count));
        mpz_neg(c->n.weight, c->n.weight);
        add_point(c, read_below(c, c->points->count));
    }
    require(c, mpz_sgn(c->n.totals[axis]) > 0, "a chord has no weight");
    for (int k = 0; k < 3; ++k) {
        part_along(c, c->n.chords[axis][k], c->n.sum, &c->n.base, k);
    }
}

/* Is value * 2^shift at least needed * N^degree, at the current rotation? */
static void check_combination(checker *c, int shift)
{
    mpz_t *w = c->n.widths;
    for (int i = 0; i < 3; ++i) {
        part_along(c, w[i], c->n.chords[i], &c->n.at, i);
        require(c, c->degree == 1 || mpz_sgn(w[i]) >= 0, "a width is negative");
    }
    mpz_add(c->n.value, w[0], w[1]);
    if (c->degree == 1) {
        mpz_add(c->n.value, c->n.value, w[2]);
    } else if (c->degree == 2) {
        mpz_mul(c->n.value, c->n.value, w[2]);
        mpz_addmul(c->n.value, w[0], w[1]);
        mpz_mul_2exp(c->n.value, c->n.value, 1);
    } else {
        mpz_mul(c->n.value, w[0], w[1]);
        mpz_mul(c->n.value, c->n.value, w[2]);
    }
    norm_of(c->n.b, &c->n.at);
    mpz_pow_ui(c->n.b, c->n.b, c->degree);
    mpz_mul(c->n.b, c->n.b, c->n.needed);
    mpz_ptr shifted = shift > 0 ? c->n.value : c->n.b;
    mpz_mul_2exp(shifted, shifted, (mp_bitcnt_t)abs(shift));
    require(c, mpz_cmp(c->n.value, c->n.b) >= 0, "a leaf is below the bound");
}

static void check_leaf(checker *c)
{
    ++c->found.leaves;
    mpz_set(c->n.needed, c->n.base_norm);
    for (int i = 0; i < 3; ++i) {
        read_chord(c, i);
        mpz_mul(c->n.needed, c->n.needed, c->n.totals[i]);
    }
    for (int i = 0; i < 3; ++i) {
        mpz_mul(c->n.a, c->n.totals[(i + 1) % 3], c->n.totals[(i + 2) % 3]);
        for (int k = 0; k < 3; ++k) {
            mpz_mul(c->n.chords[i][k], c->n.chords[i][k], c->n.a);
        }
    }
    const int shift = (int)c->degree * c->exponent - split_double(c->found.bound, c->n.a);
    mpz_pow_ui(c->n.needed, c->n.needed, c->degree);
    mpz_mul(c->n.needed, c->n.needed, c->n.a);
    for (int combination = 0; combination < 27 && c->found.fault == NULL; ++combination) {
        for (int k = 0, rest = combination; k < 3; ++k, rest /= 3) {
            mpz_srcptr u = c->n.ends[k][rest % 3 == 2];
            mpz_srcptr v = c->n.ends[k][rest % 3 != 0];
            mpz_add(c->n.at.r[k], u, v);
            mpz_mul(c->n.at.squares[k], u, v);
            mpz_mul_2exp(c->n.at.squares[k], c->n.at.squares[k], 2);
        }
        check_combination(c, shift);
    }
}

static void check_outside(checker *c)
{
    mpz_set_si(c->n.a, -1);
    mpz_mul_2exp(c->n.a, c->n.a, UNIT_BITS);
    for (int k = 0; k < 3; ++k) {
        if (mpz_sgn(c->n.ends[k][0]) > 0) {
            mpz_add(c->n.a, c->n.a, c->n.ends[k][0]);
        } else if (mpz_sgn(c->n.ends[k][1]) < 0) {
            mpz_sub(c->n.a, c->n.a, c->n.ends[k][1]);
        }
    }
    require(c, mpz_sgn(c->n.a) > 0, "a needed cell is left out");
}

static void check_node(checker *c, int halvings[3])
{
    const char *word = read_word(c);
    const int k = word[0] - 'x';
    if (strcmp(word, "leaf") == 0) {
        check_leaf(c);
    } else if (strcmp(word, "out") == 0) {
        check_outside(c);
    } else if (require(c, k >= 0 && k < 3 && word[1] == '\0', "a node is missing") &&
               require(c, halvings[k] < MOST_HALVINGS, "a side is halved too often")) {
        mpz_t *ends = c->n.ends[k];
        mpz_t half;
        mpz_init_set_ui(half, 27);
        mpz_mul_2exp(half, half, (mp_bitcnt_t)(MOST_HALVINGS - halvings[k]++));
        mpz_sub(ends[1], ends[1], half);
        check_node(c, halvings);
        mpz_add(ends[0], ends[0], half);
        mpz_add(ends[1], ends[1], half);
        check_node(c, halvings);
        mpz_sub(ends[0], ends[0], half);
        --halvings[k];
        mpz_clear(half);
    }
}

static bool read_head(checker *c)
{
    static const char *const names[] = {"length", "area", "volume"};
    static const minbox_objective objectives[] = {MINBOX_OBJECTIVE_LENGTH, MINBOX_OBJECTIVE_AREA,
                                                  MINBOX_OBJECTIVE_VOLUME};
    require(c, strcmp(read_word(c), "minbox-certificate") == 0, "unknown format");
    require(c, strcmp(read_word(c), "1") == 0, "unknown version");
    const char *name = read_word(c);
    for (unsigned k = 0; k < 3; ++k) {
        if (strcmp(name, names[k]) == 0) {
            c->degree = k + 1;
            c->found.objective = objectives[k];
        }
    }
    char *end = NULL;
    c->found.bound = strtod(read_word(c), &end);
    require(c, c->degree > 0 && *end == '\0' && isfinite(c->found.bound),
            "unknown objective or bound");
    read_integer(c, c->n.base.one);
    for (int k = 0; k < 3; ++k) {
        read_integer(c, c->n.base.r[k]);
        mpz_mul(c->n.base.squares[k], c->n.base.r[k], c->n.base.r[k]);
        mpz_set_ui(c->n.ends[k][1], 27);
        mpz_mul_2exp(c->n.ends[k][1], c->n.ends[k][1], MOST_HALVINGS);
        mpz_neg(c->n.ends[k][0], c->n.ends[k][1]);
    }
    mpz_setbit(c->n.at.one, UNIT_BITS + 1);
    norm_of(c->n.base_norm, &c->n.base);
    return require(c, mpz_sgn(c->n.base_norm) > 0, "the quaternion is zero");
}

verdict check_with_gmp(const char *text, const cloud *points)
{
    checker c = {.text = text, .points = points, .exponent = DBL_MAX_EXP};
    for (size_t at = 0; at < sizeof c.n; at += sizeof(mpz_t)) {
        mpz_init((mpz_ptr)(void *)((char *)&c.n + at));
    }
    for (size_t i = 0; i < points->count * points->dimension; ++i) {
        if (isfinite(points->data[i]) && points->data[i] != 0) {
            const int exponent = split_double(points->data[i], c.n.a);
            c.exponent = exponent < c.exponent ? exponent : c.exponent;
        }
    }
    if (read_head(&c)) {
        check_node(&c, (int[]){0, 0, 0});
        require(&c, read_word(&c)[0] == '\0', "there are words after the tree");
    }
    for (size_t at = 0; at < sizeof c.n; at += sizeof(mpz_t)) {
        mpz_clear((mpz_ptr)(void *)((char *)&c.n + at));
    }
    return c.found;
}
