/* The volume function of O'Rourke's section 6: a quartic over a quartic, whose derivative has a
 * numerator of degree six.
 *
 * We write t = (from + s * to) / (1 + s), and use polynomials in s > 0. Their coefficients are
 * then products of widths at the interval's ends, so nothing cancels on a thin shape, and the least
 * ratio of like coefficients bounds the volume from below. */
#include "boxes/calipers3d/path.h"

enum { MOST_DEGREE = 6 };

/* Outside these values of s, a frame equals that at the interval's end to rounding. */
static const double least_s = 0x1p-200;
static const double greatest_s = 0x1p60;

/* Coefficients run from the constant upward. */
static double evaluate(const double *coefficients, int degree, double s)
{
    double value = coefficients[degree];
    for (int i = degree - 1; i >= 0; --i) {
        value = value * s + coefficients[i];
    }
    return value;
}

static void multiply_quadratics(const double a[3], const double b[3], double product[5])
{
    product[0] = a[0] * b[0];
    product[1] = a[0] * b[1] + a[1] * b[0];
    product[2] = a[0] * b[2] + a[1] * b[1] + a[2] * b[0];
    product[3] = a[1] * b[2] + a[2] * b[1];
    product[4] = a[2] * b[2];
}

/* A quadratic in t, times (1 + s)^2. */
static void substitute(double constant, double linear, double square, double from, double to,
                       double out[3])
{
    out[0] = constant + from * (linear + from * square);
    out[1] = 2 * constant + (from + to) * linear + 2 * from * to * square;
    out[2] = constant + to * (linear + to * square);
}

/* Halves the ratio of the ends, as a root may have any magnitude. */
static double bisect(const double *coefficients, int degree, double low, double high)
{
    const bool starts_negative = evaluate(coefficients, degree, low) < 0;
    for (;;) {
        const double middle = sqrt(low * high);
        if (middle <= low || middle >= high) {
            return low;
        }
        if ((evaluate(coefficients, degree, middle) < 0) == starts_negative) {
            low = middle;
        } else {
            high = middle;
        }
    }
}

static bool has_mixed_signs(const double *coefficients, int degree)
{
    double least = 0;
    double greatest = 0;
    for (int i = 0; i <= degree; ++i) {
        least = mb_min(least, coefficients[i]);
        greatest = mb_max(greatest, coefficients[i]);
    }
    return least < 0 && greatest > 0;
}

/* The positive s at which a sextic changes sign, ascending. The roots of each derivative separate
 * those of the one before, starting from the first that has none. */
static int find_sign_changes(const double sextic[MOST_DEGREE + 1], double roots[MOST_DEGREE])
{
    double derivatives[MOST_DEGREE + 1][MOST_DEGREE + 1];
    memcpy(derivatives[MOST_DEGREE], sextic, sizeof derivatives[0]);
    int degree = MOST_DEGREE;
    for (; degree > 0 && has_mixed_signs(derivatives[degree], degree); --degree) {
        for (int i = 1; i <= degree; ++i) {
            derivatives[degree - 1][i - 1] = i * derivatives[degree][i];
        }
    }
    int count = 0;
    while (++degree <= MOST_DEGREE) {
        const double *polynomial = derivatives[degree];
        const int separators = count;
        double low = least_s;
        count = 0;
        for (int i = 0; i <= separators; ++i) {
            const double high = i < separators ? roots[i] : greatest_s;
            if ((evaluate(polynomial, degree, low) < 0) !=
                (evaluate(polynomial, degree, high) < 0)) {
                roots[count++] = bisect(polynomial, degree, low, high);
            }
            low = high;
        }
    }
    return count;
}

typedef struct quotient {
    double top[5], bottom[5];
} quotient;

static quotient volume_between(const mb_caliper_path *path, const mb_vec3 chords[3], double from,
                               double to)
{
    double ends[2][2];
    for (int i = 0; i < 2; ++i) {
        const double constant = mb_dot(chords[i], path->terms[i][0]);
        const double linear = mb_dot(chords[i], path->terms[i][1]);
        ends[i][0] = constant + from * linear;
        ends[i][1] = constant + to * linear;
    }
    const double base[3] = {ends[0][0] * ends[1][0],
                            ends[0][0] * ends[1][1] + ends[0][1] * ends[1][0],
                            ends[0][1] * ends[1][1]};
    const mb_vec3 *third = path->terms[2];
    double height[3];
    double squared_lengths[2][3];
    substitute(mb_dot(chords[2], third[0]), mb_dot(chords[2], third[1]),
               mb_dot(chords[2], third[2]), from, to, height);
    substitute(1, 0, 1, from, to, squared_lengths[0]);
    substitute(path->skew * path->skew, 0, 1, from, to, squared_lengths[1]);
    quotient volume;
    multiply_quadratics(base, height, volume.top);
    multiply_quadratics(squared_lengths[0], squared_lengths[1], volume.bottom);
    return volume;
}

static bool stays_above(const quotient *volume, double limit)
{
    for (int i = 0; i < 5; ++i) {
        if (volume->top[i] < limit * volume->bottom[i]) {
            return false;
        }
    }
    return true;
}

int mb_volume_stops(const mb_caliper_path *path, const mb_vec3 chords[3], double from, double to,
                    double limit, mb_path_stop stops[MB_MOST_STOPS])
{
    const quotient volume = volume_between(path, chords, from, to);
    if (stays_above(&volume, limit)) {
        return 0;
    }
    double slope[MOST_DEGREE + 1] = {0};
    for (int i = 1; i < 5; ++i) {
        for (int j = 0; j < i; ++j) {
            slope[i + j - 1] +=
                (i - j) * (volume.top[i] * volume.bottom[j] - volume.top[j] * volume.bottom[i]);
        }
    }
    double roots[MOST_DEGREE];
    const bool is_a_point = to - from <= MB_EPSILON * to;
    const int count = is_a_point ? 0 : find_sign_changes(slope, roots);
    stops[0] = (mb_path_stop){from, volume.top[0] / volume.bottom[0]};
    for (int i = 0; i < count; ++i) {
        const double s = roots[i];
        stops[i + 1] = (mb_path_stop){(from + s * to) / (1 + s),
                                      evaluate(volume.top, 4, s) / evaluate(volume.bottom, 4, s)};
    }
    stops[count + 1] = (mb_path_stop){to, volume.top[4] / volume.bottom[4]};
    return count + 2;
}
