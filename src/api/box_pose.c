/* A box as a pose: its corners, rotation, transforms and equivalent frames. */
#include "base/core/core.h"
#include "base/core/float_mode.h"

void minbox_box_corners(const minbox_box *box, double corners[8][3])
{
    const mb_float_mode caller = mb_enter_default_mode();
    const mb_frame frame = mb_box_frame(box);
    for (int corner = 0; corner < 8; ++corner) {
        double local[3];
        for (int k = 0; k < 3; ++k) {
            local[k] = ((corner >> k & 1) != 0 ? 0.5 : -0.5) * box->extents[k];
        }
        const mb_vec3 offset = mb_from_frame(&frame, mb_vec3_load(local));
        mb_vec3_store(mb_add(mb_vec3_load(box->center), offset), corners[corner]);
    }
    mb_set_float_mode(caller);
}

/* Every product of two components is linear in the matrix. The row of products with the largest
 * square is the quaternion itself, scaled, and suffers no cancellation. */
void minbox_box_quaternion(const minbox_box *box, double quaternion[4])
{
    const mb_float_mode caller = mb_enter_default_mode();
    const double(*a)[3] = box->axes;
    const double xy = a[0][1] + a[1][0];
    const double xz = a[0][2] + a[2][0];
    const double yz = a[1][2] + a[2][1];
    const double xw = a[1][2] - a[2][1];
    const double yw = a[2][0] - a[0][2];
    const double zw = a[0][1] - a[1][0];
    const double products[4][4] = {{1 + a[0][0] - a[1][1] - a[2][2], xy, xz, xw},
                                   {xy, 1 - a[0][0] + a[1][1] - a[2][2], yz, yw},
                                   {xz, yz, 1 - a[0][0] - a[1][1] + a[2][2], zw},
                                   {xw, yw, zw, 1 + a[0][0] + a[1][1] + a[2][2]}};
    int largest = 3;
    for (int k = 0; k < 3; ++k) {
        largest = products[k][k] > products[largest][largest] ? k : largest;
    }
    const double *q = products[largest];
    const double length = sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
    for (int k = 0; k < 4; ++k) {
        quaternion[k] = (q[3] < 0 ? -q[k] : q[k]) / length + 0.0; /* adding 0 clears a -0 */
    }
    mb_set_float_mode(caller);
}

void minbox_box_to_world(const minbox_box *box, double matrix[4][4])
{
    for (int row = 0; row < 3; ++row) {
        for (int column = 0; column < 3; ++column) {
            matrix[row][column] = box->axes[column][row];
        }
        matrix[row][3] = box->center[row];
        matrix[3][row] = 0;
    }
    matrix[3][3] = 1;
}

void minbox_box_from_world(const minbox_box *box, double matrix[4][4])
{
    const mb_float_mode caller = mb_enter_default_mode();
    for (int row = 0; row < 3; ++row) {
        memcpy(matrix[row], box->axes[row], sizeof box->axes[row]);
        matrix[row][3] = 0 - mb_dot(mb_vec3_load(box->axes[row]), mb_vec3_load(box->center));
        matrix[3][row] = 0;
    }
    matrix[3][3] = 1;
    mb_set_float_mode(caller);
}

static double box_yaw(const minbox_box *box)
{
    const double *up = box->axes[2];
    const int zero = fabs(up[0]) > fabs(up[1]) && fabs(up[0]) > fabs(up[2]) ? 1 : 0;
    /* In the box's own frame, the zero direction lies at minus the yaw. */
    const double yaw = atan2(0 - box->axes[1][zero], box->axes[0][zero]);
    return yaw <= -MB_PI ? MB_PI : yaw;
}

double minbox_box_yaw(const minbox_box *box)
{
    MB_RETURN_IN_DEFAULT_MODE(double, box_yaw(box));
}

static minbox_box padded_box(const minbox_box *box, double margin)
{
    minbox_box padded = *box;
    for (int k = 0; k < 3; ++k) {
        padded.extents[k] = mb_max(box->extents[k] + 2 * margin, 0);
    }
    return padded;
}

minbox_box minbox_box_padded(const minbox_box *box, double margin)
{
    const volatile double margin_read_later = margin;
    MB_RETURN_IN_DEFAULT_MODE(minbox_box, padded_box(box, margin_read_later));
}

/* The frame of a quaternion, times a positive factor. Zero gives zero. */
static mb_frame scaled_frame_of(const double quaternion[4])
{
    const double largest =
        mb_max(mb_largest_magnitude(mb_vec3_load(quaternion)), fabs(quaternion[3]));
    const double scale = mb_unit_scale(largest);
    const double x = quaternion[0] * scale;
    const double y = quaternion[1] * scale;
    const double z = quaternion[2] * scale;
    const double w = quaternion[3] * scale;
    return (mb_frame){{{w * w + x * x - y * y - z * z, 2 * (x * y + z * w), 2 * (x * z - y * w)},
                       {2 * (x * y - z * w), w * w - x * x + y * y - z * z, 2 * (y * z + x * w)},
                       {2 * (x * z + y * w), 2 * (y * z - x * w), w * w - x * x - y * y + z * z}}};
}

/* One of a box's 24 frames. Number 0 is its own, and 0 to 3 keep the third axis. Axes are only
 * moved and negated, so the box keeps exactly the same points. */
static minbox_box equivalent_box(const minbox_box *box, int number)
{
    const bool turned = (number & 1) != 0;   /* by a quarter, about the third axis */
    const bool reversed = (number & 2) != 0; /* by a half, about the third axis */
    const bool upturned = (number & 4) != 0; /* by a half, about the first axis */
    const int shift = number / 8;
    const int order[3] = {(shift + turned) % 3, (shift + !turned) % 3, (shift + 2) % 3};
    const bool negated[3] = {reversed, (reversed != turned) != upturned, upturned};
    minbox_box result = *box;
    for (int i = 0; i < 3; ++i) {
        result.extents[i] = box->extents[order[i]];
        for (int k = 0; k < 3; ++k) {
            const double component = box->axes[order[i]][k];
            result.axes[i][k] = negated[i] ? 0 - component : component;
        }
    }
    return result;
}

static minbox_box box_nearest_frame(const minbox_box *box, const double quaternion[4], bool keep_up)
{
    const mb_frame reference = scaled_frame_of(quaternion);
    minbox_box nearest = *box;
    double largest_trace = -INFINITY;
    for (int number = 0; number < (keep_up ? 4 : 24); ++number) {
        /* The trace of the rotation between two frames is 1 + 2 cos(angle). */
        const minbox_box candidate = equivalent_box(box, number);
        double trace = 0;
        for (int i = 0; i < 3; ++i) {
            trace += mb_dot(reference.axes[i], mb_vec3_load(candidate.axes[i]));
        }
        if (trace > largest_trace) {
            largest_trace = trace;
            nearest = candidate;
        }
    }
    return nearest;
}

minbox_box minbox_box_nearest_frame(const minbox_box *box, const double quaternion[4], bool keep_up)
{
    MB_RETURN_IN_DEFAULT_MODE(minbox_box, box_nearest_frame(box, quaternion, keep_up));
}
