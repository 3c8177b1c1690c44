/* The least box around a set of balls, which a callback describes.
 * Prints: 8.000 x 4.000 x 4.000
 */
#include <math.h>
#include <minbox.h>
#include <stdio.h>

enum { BALLS = 3 };

/* x, y, z and the radius */
static const double balls[BALLS][4] = {{0, 0, 0, 2}, {0, 2.4, 3.2, 2}, {0.5, 1.5, 2, 1}};

static minbox_status farthest(void *context, const minbox_query *query, double point[3],
                              double *slack)
{
    const double *d = query->direction;
    double greatest = -INFINITY;
    for (int i = 0; i < BALLS; ++i) {
        const double *ball = balls[i];
        const double height = d[0] * ball[0] + d[1] * ball[1] + d[2] * ball[2] + ball[3];
        for (int k = 0; k < 3 && height > greatest; ++k) {
            point[k] = ball[k] + ball[3] * d[k];
        }
        greatest = fmax(greatest, height);
    }
    *slack = 0; /* the point is exact */
    (void)context;
    return query->kind == MINBOX_ALONG_DIRECTION ? MINBOX_OK : MINBOX_ERROR_UNSUPPORTED;
}

int main(void)
{
    const minbox_shape shape = {sizeof shape, farthest, NULL, .inner_radius = 2};
    minbox_box box;
    if (minbox_shape_box(&shape, NULL, &box, NULL) < 0) {
        return 1;
    }
    printf("%.3f x %.3f x %.3f\n", box.extents[0], box.extents[1], box.extents[2]);
    return 0;
}
