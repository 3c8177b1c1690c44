/* Tells from a sample of the coordinates whether they were stored as floats, printed with a fixed
 * number of decimals or of significant digits, or both. */
#include "base/core/rounding.h"

#include "base/core/hash.h"
#include "base/core/points.h"

enum {
    SAMPLE_BITS = 8,
    SAMPLE_SIZE = 1 << SAMPLE_BITS,

    /* A double gives this many digits reliably, also after a few operations on it. */
    READABLE_DIGITS = 14,

    /* Any float can be printed with this many digits, so only longer numbers can rule floats out.
     */
    FLOAT_DIGITS = 7,

    /* Shorter numbers than this, or fewer of the longest, are a design's exact sizes. */
    LEAST_ROUNDED_DIGITS = 5,
    LEAST_FULL_NUMBERS = 3,

    /* A block along the axes has at most six distinct coordinates. */
    MOST_NUMBERS_OF_A_BLOCK = 6
};

/* Numbers are taken for floats if doubles would lie so near floats with at most this probability.
 */
static const double most_chance_of_floats = 1e-3;

/* Two roundings to the nearest digit add less than one digit to a length. Staying just below it
 * keeps a part that is one whole digit too long from fitting. */
static const double just_under_half = 0.499;

/* Distinct magnitudes. Each slot keeps the one with the least hash, whatever their order. */
typedef struct sample {
    uint64_t hashes[SAMPLE_SIZE];
    double values[SAMPLE_SIZE]; /* 0 in an empty slot */
    double largest[3];
} sample;

static void take_sample(const minbox_points *points, sample *taken)
{
    for (size_t k = 0; k < points->dimension; ++k) {
        double largest = taken->largest[k < 2 ? k : 2];
        for (size_t i = 0; i < points->count; ++i) {
            const double value = fabs(mb_coordinate(points, i, k));
            if (!(value >= (double)FLT_MIN && value <= (double)FLT_MAX)) {
                continue;
            }
            uint64_t bits = 0;
            memcpy(&bits, &value, sizeof bits);
            const uint64_t hash = mb_hash(bits);
            const size_t slot = (size_t)(hash >> (64 - SAMPLE_BITS));
            if (hash < taken->hashes[slot] || taken->values[slot] == 0) {
                taken->hashes[slot] = hash;
                taken->values[slot] = value;
            }
            largest = mb_max(largest, value);
        }
        taken->largest[k < 2 ? k : 2] = largest;
    }
}

/* Does each coordinate take at most two values, as in a block along the axes? */
static bool is_aligned_block(const minbox_points *points)
{
    for (size_t k = 0; k < points->dimension; ++k) {
        double seen[2] = {0, 0};
        int count = 0;
        for (size_t i = 0; i < points->count; ++i) {
            const double value = mb_coordinate(points, i, k);
            if (!isfinite(value) || (count > 0 && value == seen[0]) ||
                (count > 1 && value == seen[1])) {
                continue;
            }
            if (count == 2) {
                return false;
            }
            seen[count++] = value;
        }
    }
    return true;
}

/* 12.345 has 5 significant digits and 3 decimals, and 1200 has 2 and -2. */
typedef struct decimal {
    int digits, decimals;
} decimal;

static decimal shortest_decimal(double value)
{
    decimal number = {READABLE_DIGITS, READABLE_DIGITS - 1 - (int)floor(log10(value))};
    uint64_t whole = (uint64_t)(value * pow(10, number.decimals) + 0.5);
    for (; whole % 10 == 0; whole /= 10) {
        --number.digits;
        --number.decimals;
    }
    return number;
}

static double float_spacing(double value)
{
    return ldexp(FLT_EPSILON, ilogb(value));
}

typedef struct evidence {
    size_t count;
    decimal numbers[SAMPLE_SIZE];
    decimal longest; /* the most digits, and the most decimals */
    bool is_aligned_block;

    bool may_be_floats;      /* every number is a float, to the digits that it has */
    double chance_of_floats; /* that other numbers would pass that test */
    size_t float_like;       /* how many have a fraction and a float's worth of digits */
    double float_distance;   /* the farthest that any lies from a float */
} evidence;

static void weigh_number(evidence *found, double value)
{
    const decimal number = shortest_decimal(value);
    found->numbers[found->count++] = number;
    if (number.digits > found->longest.digits) {
        found->longest.digits = number.digits;
    }
    if (number.decimals > found->longest.decimals) {
        found->longest.decimals = number.decimals;
    }
    const double last_digit = pow(10, -number.decimals);
    const double distance = fabs(value - (double)(float)value);
    found->may_be_floats = found->may_be_floats && distance <= last_digit / 2 + MB_EPSILON * value;
    found->float_distance = mb_max(found->float_distance, distance);
    if (number.decimals > 0 && number.digits >= FLOAT_DIGITS) {
        found->chance_of_floats *= mb_min(last_digit / float_spacing(value), 1);
        ++found->float_like;
    }
}

/* Half of the last digit that was printed of a number of this size, or 0 if nothing shows one. */
static double decimal_rounding(const evidence *found, double value)
{
    /* Of the two ways to print, the likelier is that which leaves fewer trailing zeros. A number
     * with many is exact either way, so it counts for no more than one with a few. */
    const int most_zeros = 2;
    int zeros[2] = {0, 0};
    int full_numbers[2] = {0, 0};
    for (size_t i = 0; i < found->count; ++i) {
        const int missing[2] = {found->longest.decimals - found->numbers[i].decimals,
                                found->longest.digits - found->numbers[i].digits};
        for (int way = 0; way < 2; ++way) {
            zeros[way] += missing[way] < most_zeros ? missing[way] : most_zeros;
            full_numbers[way] += missing[way] <= 1;
        }
    }
    const bool is_fixed = zeros[0] <= zeros[1];
    const decimal longest = found->longest;
    const bool shows_rounding = full_numbers[is_fixed ? 0 : 1] >= LEAST_FULL_NUMBERS &&
                                longest.decimals > 0 && longest.digits >= LEAST_ROUNDED_DIGITS &&
                                longest.digits < READABLE_DIGITS;
    /* Fixed decimals round both ends of a block's side alike, which leaves its length as it was. */
    if (!shows_rounding || (is_fixed && found->is_aligned_block)) {
        return 0;
    }
    const int decimals =
        is_fixed ? longest.decimals : longest.digits - 1 - (int)floor(log10(value));
    return just_under_half * pow(10, -decimals);
}

static double rounding_at(const evidence *found, bool are_floats, double value)
{
    const double printed = decimal_rounding(found, value);
    const double stored = are_floats ? float_spacing(value) / 2 : 0;
    /* Printed floats were rounded twice, which matters unless the printing was much coarser. */
    const double negligible_share = 0.125;
    return stored < negligible_share * printed
               ? printed
               : stored + mb_max(printed, mb_min(found->float_distance, stored));
}

mb_vec3 mb_estimate_rounding(const minbox_points *points)
{
    sample taken = {0};
    take_sample(points, &taken);
    evidence found = {
        .is_aligned_block = is_aligned_block(points), .may_be_floats = true, .chance_of_floats = 1};
    for (size_t slot = 0; slot < SAMPLE_SIZE; ++slot) {
        if (taken.values[slot] > 0) {
            weigh_number(&found, taken.values[slot]);
        }
    }
    /* The type of the array is no evidence, so that widening floats changes no result. */
    const bool are_floats =
        found.may_be_floats && (found.chance_of_floats <= most_chance_of_floats ||
                                found.float_like > MOST_NUMBERS_OF_A_BLOCK);
    double rounding[3];
    for (int k = 0; k < 3; ++k) {
        rounding[k] = taken.largest[k] > 0 ? rounding_at(&found, are_floats, taken.largest[k]) : 0;
    }
    return mb_vec3_load(rounding);
}

mb_vec3 mb_allowed_rounding(const mb_job *job, const minbox_points *points)
{
    if (job->options.tolerance == 0) {
        return (mb_vec3){0, 0, 0};
    }
    const double given = just_under_half * 2 * job->options.rounding;
    return given > 0 ? (mb_vec3){given, given, given} : mb_estimate_rounding(points);
}
